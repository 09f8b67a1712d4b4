<?xml version="1.0" encoding="UTF-8"?>
<instance version="1" name="t2-5_t3-5">
  <include href="../analyser.xml"/>
  <workload>
    <tests type="t2" count="5"/>
    <tests type="t3" count="5"/>
  </workload>
</instance>
