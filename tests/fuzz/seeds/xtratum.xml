<SystemDescription xmlns="urn:example">
  <HwDescription><ProcessorTable>
    <Processor id="0"><CyclicPlanTable>
      <Plan id="0" majorFrame="50ms"><Slot id="0" start="0ms" duration="500us" partitionId="0"/></Plan>
      <Plan id="1" majorFrame="1s"><Slot id="0" start="0s" duration="0.5s" partitionId="1"/></Plan>
    </CyclicPlanTable></Processor>
    <Processor id="4"><CyclicPlanTable>
      <Plan id="0" majorFrame="100MS"><Slot id="0" start="10ms" duration="20ms" partitionId="1" vCpuId="0"/></Plan>
    </CyclicPlanTable></Processor>
  </ProcessorTable></HwDescription>
  <PartitionTable><Partition id="0" name="NAV"/><Partition id="1" name="MAP"/></PartitionTable>
</SystemDescription>
