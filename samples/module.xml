<?xml version="1.0" encoding="UTF-8"?>
<!-- An invented avionics module for the i.MX8QM, whose cores 0 to 3 are Cortex-A53 and whose
     cores 4 and 5 are Cortex-A72. Its schedule is valid, but takes no account of heat.
     tasks.csv says which measured kernel each partition resembles. -->
<ARINC_653_Module xmlns:ext="Window_Sched_Ext" ModuleName="avionics">
  <!-- Moves the control surfaces. -->
  <Partition PartitionIdentifier="1" PartitionName="FLIGHT" Criticality="LEVEL_A" EntryPoint="flight_main">
    <Sampling_Port Name="air" Direction="DESTINATION" MaxMessageSize="64" RefreshRateSeconds="0.025"/>
    <Sampling_Port Name="steering" Direction="DESTINATION" MaxMessageSize="32" RefreshRateSeconds="0.050"/>
  </Partition>
  <!-- Sets the thrust. -->
  <Partition PartitionIdentifier="2" PartitionName="ENGINE" Criticality="LEVEL_A" EntryPoint="engine_main">
    <Sampling_Port Name="air" Direction="DESTINATION" MaxMessageSize="64" RefreshRateSeconds="0.025"/>
  </Partition>
  <!-- Works out speed and altitude. -->
  <Partition PartitionIdentifier="3" PartitionName="AIRDATA" Criticality="LEVEL_A" EntryPoint="airdata_main">
    <Sampling_Port Name="air" Direction="SOURCE" MaxMessageSize="64" RefreshRateSeconds="0.025"/>
  </Partition>
  <!-- Filters the weather radar's echoes. -->
  <Partition PartitionIdentifier="4" PartitionName="RADAR" Criticality="LEVEL_C" EntryPoint="radar_main">
    <Sampling_Port Name="weather" Direction="SOURCE" MaxMessageSize="4096" RefreshRateSeconds="0.050"/>
  </Partition>
  <!-- Steers along the route. -->
  <Partition PartitionIdentifier="5" PartitionName="GUIDE" Criticality="LEVEL_B" EntryPoint="guide_main">
    <Sampling_Port Name="position" Direction="DESTINATION" MaxMessageSize="48" RefreshRateSeconds="0.100"/>
    <Sampling_Port Name="steering" Direction="SOURCE" MaxMessageSize="32" RefreshRateSeconds="0.050"/>
  </Partition>
  <!-- Draws the pilot's screen. -->
  <Partition PartitionIdentifier="6" PartitionName="DISPLAY" Criticality="LEVEL_B" EntryPoint="display_main">
    <Sampling_Port Name="weather" Direction="DESTINATION" MaxMessageSize="4096" RefreshRateSeconds="0.050"/>
    <Queuing_Port Name="alerts" Direction="DESTINATION" MaxMessageSize="16" MaxNbMessages="8"/>
  </Partition>
  <!-- Runs the data link. -->
  <Partition PartitionIdentifier="7" PartitionName="RADIO" Criticality="LEVEL_C" EntryPoint="radio_main">
    <Queuing_Port Name="messages" Direction="SOURCE" MaxMessageSize="256" MaxNbMessages="8"/>
  </Partition>
  <!-- Estimates the position. -->
  <Partition PartitionIdentifier="8" PartitionName="NAVIG" Criticality="LEVEL_B" EntryPoint="navig_main">
    <Sampling_Port Name="air" Direction="DESTINATION" MaxMessageSize="64" RefreshRateSeconds="0.025"/>
    <Sampling_Port Name="position" Direction="SOURCE" MaxMessageSize="48" RefreshRateSeconds="0.100"/>
  </Partition>
  <!-- Warns of the ground ahead. -->
  <Partition PartitionIdentifier="9" PartitionName="TERRAIN" Criticality="LEVEL_C" EntryPoint="terrain_main">
    <Sampling_Port Name="position" Direction="DESTINATION" MaxMessageSize="48" RefreshRateSeconds="0.100"/>
    <Queuing_Port Name="alerts" Direction="SOURCE" MaxMessageSize="16" MaxNbMessages="8"/>
  </Partition>
  <!-- Records the flight. -->
  <Partition PartitionIdentifier="10" PartitionName="LOGGER" Criticality="LEVEL_D" EntryPoint="logger_main">
    <Queuing_Port Name="messages" Direction="DESTINATION" MaxMessageSize="256" MaxNbMessages="8"/>
  </Partition>

  <Module_Schedule ScheduleIdentifier="1" ScheduleName="flight" InitialModuleSchedule="true" MajorFrameSeconds="0.100">
    <!-- The control loops run at 40 Hz. -->
    <Partition_Schedule PartitionIdentifier="1" PartitionName="FLIGHT" PeriodSeconds="0.025" PeriodDurationSeconds="0.005">
      <Window_Schedule WindowIdentifier="101" WindowStartSeconds="0.000" WindowDurationSeconds="0.005" PartitionPeriodStart="true"/>
      <Window_Schedule WindowIdentifier="102" WindowStartSeconds="0.025" WindowDurationSeconds="0.005" PartitionPeriodStart="true"/>
      <Window_Schedule WindowIdentifier="103" WindowStartSeconds="0.050" WindowDurationSeconds="0.005" PartitionPeriodStart="true"/>
      <Window_Schedule WindowIdentifier="104" WindowStartSeconds="0.075" WindowDurationSeconds="0.005" PartitionPeriodStart="true"/>
      <ext:WinExt WindowIdentifier="101" Cores="4"/>
      <ext:WinExt WindowIdentifier="102" Cores="4"/>
      <ext:WinExt WindowIdentifier="103" Cores="4"/>
      <ext:WinExt WindowIdentifier="104" Cores="4"/>
    </Partition_Schedule>
    <Partition_Schedule PartitionIdentifier="2" PartitionName="ENGINE" PeriodSeconds="0.025" PeriodDurationSeconds="0.005">
      <Window_Schedule WindowIdentifier="201" WindowStartSeconds="0.000" WindowDurationSeconds="0.005" PartitionPeriodStart="true"/>
      <Window_Schedule WindowIdentifier="202" WindowStartSeconds="0.025" WindowDurationSeconds="0.005" PartitionPeriodStart="true"/>
      <Window_Schedule WindowIdentifier="203" WindowStartSeconds="0.050" WindowDurationSeconds="0.005" PartitionPeriodStart="true"/>
      <Window_Schedule WindowIdentifier="204" WindowStartSeconds="0.075" WindowDurationSeconds="0.005" PartitionPeriodStart="true"/>
      <ext:WinExt WindowIdentifier="201" Cores="5"/>
      <ext:WinExt WindowIdentifier="202" Cores="5"/>
      <ext:WinExt WindowIdentifier="203" Cores="5"/>
      <ext:WinExt WindowIdentifier="204" Cores="5"/>
    </Partition_Schedule>
    <Partition_Schedule PartitionIdentifier="3" PartitionName="AIRDATA" PeriodSeconds="0.025" PeriodDurationSeconds="0.007">
      <Window_Schedule WindowIdentifier="301" WindowStartSeconds="0.000" WindowDurationSeconds="0.007" PartitionPeriodStart="true"/>
      <Window_Schedule WindowIdentifier="302" WindowStartSeconds="0.025" WindowDurationSeconds="0.007" PartitionPeriodStart="true"/>
      <Window_Schedule WindowIdentifier="303" WindowStartSeconds="0.050" WindowDurationSeconds="0.007" PartitionPeriodStart="true"/>
      <Window_Schedule WindowIdentifier="304" WindowStartSeconds="0.075" WindowDurationSeconds="0.007" PartitionPeriodStart="true"/>
      <ext:WinExt WindowIdentifier="301" Cores="0"/>
      <ext:WinExt WindowIdentifier="302" Cores="0"/>
      <ext:WinExt WindowIdentifier="303" Cores="0"/>
      <ext:WinExt WindowIdentifier="304" Cores="0"/>
    </Partition_Schedule>
    <!-- Sensors, guidance and the crew's equipment run at 20 Hz. -->
    <Partition_Schedule PartitionIdentifier="4" PartitionName="RADAR" PeriodSeconds="0.050" PeriodDurationSeconds="0.008">
      <Window_Schedule WindowIdentifier="401" WindowStartSeconds="0.007" WindowDurationSeconds="0.008" PartitionPeriodStart="true"/>
      <Window_Schedule WindowIdentifier="402" WindowStartSeconds="0.057" WindowDurationSeconds="0.008" PartitionPeriodStart="true"/>
      <ext:WinExt WindowIdentifier="401" Cores="4"/>
      <ext:WinExt WindowIdentifier="402" Cores="4"/>
    </Partition_Schedule>
    <Partition_Schedule PartitionIdentifier="5" PartitionName="GUIDE" PeriodSeconds="0.050" PeriodDurationSeconds="0.008">
      <Window_Schedule WindowIdentifier="501" WindowStartSeconds="0.007" WindowDurationSeconds="0.008" PartitionPeriodStart="true"/>
      <Window_Schedule WindowIdentifier="502" WindowStartSeconds="0.057" WindowDurationSeconds="0.008" PartitionPeriodStart="true"/>
      <ext:WinExt WindowIdentifier="501" Cores="1"/>
      <ext:WinExt WindowIdentifier="502" Cores="1"/>
    </Partition_Schedule>
    <Partition_Schedule PartitionIdentifier="6" PartitionName="DISPLAY" PeriodSeconds="0.050" PeriodDurationSeconds="0.008">
      <Window_Schedule WindowIdentifier="601" WindowStartSeconds="0.032" WindowDurationSeconds="0.008" PartitionPeriodStart="true"/>
      <Window_Schedule WindowIdentifier="602" WindowStartSeconds="0.082" WindowDurationSeconds="0.008" PartitionPeriodStart="true"/>
      <ext:WinExt WindowIdentifier="601" Cores="5"/>
      <ext:WinExt WindowIdentifier="602" Cores="5"/>
    </Partition_Schedule>
    <Partition_Schedule PartitionIdentifier="7" PartitionName="RADIO" PeriodSeconds="0.050" PeriodDurationSeconds="0.008">
      <Window_Schedule WindowIdentifier="701" WindowStartSeconds="0.032" WindowDurationSeconds="0.008" PartitionPeriodStart="true"/>
      <Window_Schedule WindowIdentifier="702" WindowStartSeconds="0.082" WindowDurationSeconds="0.008" PartitionPeriodStart="true"/>
      <ext:WinExt WindowIdentifier="701" Cores="3"/>
      <ext:WinExt WindowIdentifier="702" Cores="3"/>
    </Partition_Schedule>
    <!-- The rest runs at 10 Hz. -->
    <Partition_Schedule PartitionIdentifier="8" PartitionName="NAVIG" PeriodSeconds="0.100" PeriodDurationSeconds="0.009">
      <Window_Schedule WindowIdentifier="801" WindowStartSeconds="0.015" WindowDurationSeconds="0.009" PartitionPeriodStart="true"/>
      <ext:WinExt WindowIdentifier="801" Cores="4"/>
    </Partition_Schedule>
    <Partition_Schedule PartitionIdentifier="9" PartitionName="TERRAIN" PeriodSeconds="0.100" PeriodDurationSeconds="0.009">
      <Window_Schedule WindowIdentifier="901" WindowStartSeconds="0.040" WindowDurationSeconds="0.009" PartitionPeriodStart="true"/>
      <ext:WinExt WindowIdentifier="901" Cores="5"/>
    </Partition_Schedule>
    <Partition_Schedule PartitionIdentifier="10" PartitionName="LOGGER" PeriodSeconds="0.100" PeriodDurationSeconds="0.009">
      <Window_Schedule WindowIdentifier="1001" WindowStartSeconds="0.065" WindowDurationSeconds="0.009" PartitionPeriodStart="true"/>
      <ext:WinExt WindowIdentifier="1001" Cores="2"/>
    </Partition_Schedule>
  </Module_Schedule>

  <!-- Each channel joins the ports that have its name. -->
  <Connection_Table>
    <Channel ChannelIdentifier="1" ChannelName="air">
      <Source><Standard_Partition PartitionIdentifier="3" PartitionName="AIRDATA" PortName="air"/></Source>
      <Destination><Standard_Partition PartitionIdentifier="1" PartitionName="FLIGHT" PortName="air"/></Destination>
      <Destination><Standard_Partition PartitionIdentifier="2" PartitionName="ENGINE" PortName="air"/></Destination>
      <Destination><Standard_Partition PartitionIdentifier="8" PartitionName="NAVIG" PortName="air"/></Destination>
    </Channel>
    <Channel ChannelIdentifier="2" ChannelName="position">
      <Source><Standard_Partition PartitionIdentifier="8" PartitionName="NAVIG" PortName="position"/></Source>
      <Destination><Standard_Partition PartitionIdentifier="5" PartitionName="GUIDE" PortName="position"/></Destination>
      <Destination><Standard_Partition PartitionIdentifier="9" PartitionName="TERRAIN" PortName="position"/></Destination>
    </Channel>
    <Channel ChannelIdentifier="3" ChannelName="steering">
      <Source><Standard_Partition PartitionIdentifier="5" PartitionName="GUIDE" PortName="steering"/></Source>
      <Destination><Standard_Partition PartitionIdentifier="1" PartitionName="FLIGHT" PortName="steering"/></Destination>
    </Channel>
    <Channel ChannelIdentifier="4" ChannelName="weather">
      <Source><Standard_Partition PartitionIdentifier="4" PartitionName="RADAR" PortName="weather"/></Source>
      <Destination><Standard_Partition PartitionIdentifier="6" PartitionName="DISPLAY" PortName="weather"/></Destination>
    </Channel>
    <Channel ChannelIdentifier="5" ChannelName="alerts">
      <Source><Standard_Partition PartitionIdentifier="9" PartitionName="TERRAIN" PortName="alerts"/></Source>
      <Destination><Standard_Partition PartitionIdentifier="6" PartitionName="DISPLAY" PortName="alerts"/></Destination>
    </Channel>
    <Channel ChannelIdentifier="6" ChannelName="messages">
      <Source><Standard_Partition PartitionIdentifier="7" PartitionName="RADIO" PortName="messages"/></Source>
      <Destination><Standard_Partition PartitionIdentifier="10" PartitionName="LOGGER" PortName="messages"/></Destination>
    </Channel>
  </Connection_Table>
</ARINC_653_Module>
