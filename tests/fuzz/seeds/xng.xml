<Schedules>
  <Schedule name="cruise" majorFrame="100ms">
    <Cpu id="0">
      <PartitionWindow id="0" partition="NAV" offset="0ms" duration="10ms" startPoint="true"/>
      <PartitionWindow id="1" partition="NAV" offset="50ms" duration="10ms" startPoint="false"/>
    </Cpu>
    <Cpu id="4"><PartitionWindow id="0" partition="MAP" offset="0ms" duration="10ms" startPoint="true"/></Cpu>
  </Schedule>
  <Schedule name="ground" majorFrame="1s"/>
</Schedules>
