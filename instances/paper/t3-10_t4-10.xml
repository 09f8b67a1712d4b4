<?xml version="1.0" encoding="UTF-8"?>
<instance version="1" name="t3-10_t4-10">
  <include href="../analyser.xml"/>
  <workload>
    <tests type="t3" count="10"/>
    <tests type="t4" count="10"/>
  </workload>
</instance>
