<?xml version="1.0" encoding="UTF-8"?>
<!-- Every element and attribute but include. -->
<instance version="1" name="café" time-unit="s">
  <workload>
    <tests type="a" count="$n" release="2" deadline="90"/>
    <tests type="a"/>
  </workload>
  <parameter id="slow" value="$move" label="Follows move"/>
  <parameter id="move" value="3"/>
  <parameter id="n" value="2"/>
  <machine>
    <resource id="shuttle" pack="$n" label="R&amp;D&#10;&#x8A66;"/>
    <resource id="arm" capacity="4"/>
    <storage id="hot" capacity="$move" initial="1" minimum="-1"/>
    <storage id="stock" capacity="0" minimum="none"/>
  </machine>
  <test-type id="a" label="First">
    <precedence from="in" to="out" max="$slow"/>
    <activity id="in" duration="$move" label="Load">
      <use resource="shuttle" route="pool-hot"/>
      <occupy storage="hot" amount="$n"/>
    </activity>
    <activity id="out" duration="0">
      <use resource="arm"/>
      <use resource="arm" amount="$n"/>
      <vacate storage="hot"/>
      <vacate storage="hot"/>
      <occupy storage="stock" amount="0"/>
    </activity>
    <lag from="@start" to="in" min="0"/>
    <lag from="@end" to="out" min="-5" max="0"/>
  </test-type>
  <test-type id="b"/>
</instance>
