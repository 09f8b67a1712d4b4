<?xml version="1.0" encoding="UTF-8"?>
<instance version="1" name="first" time-unit="s">
  <parameter id="move" value="2" />
  <machine>
    <resource id="shuttle" capacity="1" />
    <resource id="arm" capacity="1" />
    <storage id="incubator" capacity="2" />
  </machine>
  <test-type id="glucose" label="Glucose, one reagent">
    <activity id="load" duration="$move">
      <use resource="shuttle" />
      <occupy storage="incubator" />
    </activity>
    <activity id="sample" duration="4">
      <use resource="arm" />
    </activity>
    <activity id="reagent" duration="3">
      <use resource="arm" />
    </activity>
    <activity id="discard" duration="$move">
      <use resource="shuttle" />
      <vacate storage="incubator" />
    </activity>
    <precedence from="load" to="sample" />
    <precedence from="sample" to="reagent" />
    <precedence from="reagent" to="discard" min="8" max="10" />
  </test-type>
  <test-type id="sodium" label="Sodium, direct reading">
    <activity id="load" duration="$move">
      <use resource="shuttle" />
      <occupy storage="incubator" />
    </activity>
    <activity id="sample" duration="4">
      <use resource="arm" />
    </activity>
    <activity id="discard" duration="$move">
      <use resource="shuttle" />
      <vacate storage="incubator" />
    </activity>
    <precedence from="load" to="sample" />
    <precedence from="sample" to="discard" min="3" max="5" />
  </test-type>
  <workload>
    <tests type="glucose" count="3" />
    <tests type="sodium" count="2" />
  </workload>
</instance>
