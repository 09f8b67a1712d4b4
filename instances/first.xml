<?xml version="1.0" encoding="UTF-8"?>
<!-- A first example: five tests on a machine with one shuttle, one arm and a small incubator. -->
<instance version="1" name="first" time-unit="s">
  <!-- A named number. The command line can set it, like any capacity or number of tests. -->
  <parameter id="move" value="2"/>

  <machine>
    <!-- A resource is busy while an activity runs. -->
    <resource id="shuttle"/>
    <resource id="arm"/>
    <!-- A storage holds a cuvette from the start of an occupy to the end of a vacate. -->
    <storage id="incubator" capacity="2"/>
  </machine>

  <test-type id="glucose" label="Glucose, one reagent">
    <activity id="load" duration="$move"><use resource="shuttle"/><occupy storage="incubator"/></activity>
    <activity id="sample" duration="4"><use resource="arm"/></activity>
    <activity id="reagent" duration="3"><use resource="arm"/></activity>
    <activity id="discard" duration="$move"><use resource="shuttle"/><vacate storage="incubator"/></activity>
    <!-- A precedence runs from the end of one activity to the start of another. -->
    <precedence from="load" to="sample"/>
    <precedence from="sample" to="reagent"/>
    <!-- The reaction needs 8 seconds, and is spoilt after 10. -->
    <precedence from="reagent" to="discard" min="8" max="10"/>
  </test-type>

  <test-type id="sodium" label="Sodium, direct reading">
    <activity id="load" duration="$move"><use resource="shuttle"/><occupy storage="incubator"/></activity>
    <activity id="sample" duration="4"><use resource="arm"/></activity>
    <activity id="discard" duration="$move"><use resource="shuttle"/><vacate storage="incubator"/></activity>
    <precedence from="load" to="sample"/>
    <precedence from="sample" to="discard" min="3" max="5"/>
  </test-type>

  <workload>
    <tests type="glucose" count="3"/>
    <tests type="sodium" count="2"/>
  </workload>
</instance>
