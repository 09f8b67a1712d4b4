<?xml version="1.0" encoding="UTF-8"?>
<instance version="1" name="t1-5_t3-5">
  <include href="../analyser.xml"/>
  <workload>
    <tests type="t1" count="5"/>
    <tests type="t3" count="5"/>
  </workload>
</instance>
