set_cwd: false
partitions:
  - name: NAV
    processes:
      - {cmd: ./nav, budget: 4, jitter: 1}
      - &filter {cmd: ./filter, budget: 2, init: true}
  - {name: LOG, cmd: ./log, budget: 3}
windows:
  - length: 10
    slices:
      - {cpu: 0, sc_partition: NAV, be_partition: LOG}
      - {cpu: "4-5", sc_partition: [*filter]}
  - length: 5
  - {length: 10, cpu: 1, sc_processes: [./map, ./draw]}
  - {length: 10, cpu: all, sc_partition: {name: TEST, cmd: ./test}}
