<?xml version="1.0" encoding="UTF-8"?>
<ARINC_653_Module>
  <Partition PartitionIdentifier="1" PartitionName="NAV" Criticality="LEVEL_A"/>
  <Partition PartitionIdentifier="3" PartitionName="MAP"/>
  <Module_Schedule ScheduleIdentifier="1" ScheduleName="cruise" InitialModuleSchedule="true" MajorFrameSeconds="0.1">
    <Partition_Schedule PartitionIdentifier="1" PartitionName="NAV" PeriodSeconds="0.05" PeriodDurationSeconds="0.01">
      <Window_Schedule WindowIdentifier="1" WindowStartSeconds="0" WindowDurationSeconds="0.01" PartitionPeriodStart="true"/>
      <Window_Schedule WindowIdentifier="2" WindowStartSeconds="0.05" WindowDurationSeconds="0.01"/>
    </Partition_Schedule>
    <Partition_Schedule PartitionIdentifier="3" PartitionName="MAP" PeriodSeconds="0.1" PeriodDurationSeconds="0.02">
      <Window_Schedule WindowIdentifier="1" WindowStartSeconds="0.02" WindowDurationSeconds="0.02"/>
      <WindowConfiguration WindowIdentifier="1" Cores="1;4"/>
    </Partition_Schedule>
  </Module_Schedule>
  <Module_Schedule ScheduleIdentifier="2" ScheduleName="ground" MajorFrameSeconds="0.2"/>
</ARINC_653_Module>
