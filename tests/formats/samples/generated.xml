<?xml version="1.0" encoding="UTF-8"?>
<instance version="1" name="generated-7">
  <parameter id="move" value="2" />
  <parameter id="aspirate" value="5" />
  <parameter id="dilute" value="5" />
  <parameter id="dispense" value="3" />
  <machine>
    <resource id="shuttle" capacity="1" />
    <resource id="sample-arm" capacity="1" />
    <resource id="reagent-arm-1" capacity="1" />
    <storage id="area-1" capacity="4" />
    <storage id="area-2" capacity="3" />
    <storage id="area-3" capacity="4" />
    <storage id="observation" capacity="2" />
  </machine>
  <test-type id="t1">
    <activity id="load" duration="$move">
      <use resource="shuttle" route="pool-area-2" />
      <occupy storage="area-2" />
    </activity>
    <activity id="sample" duration="$aspirate">
      <use resource="sample-arm" />
    </activity>
    <activity id="to-area-3" duration="$move">
      <use resource="shuttle" route="area-2-area-3" />
      <vacate storage="area-2" />
      <occupy storage="area-3" />
    </activity>
    <activity id="reagent-1" duration="$dispense">
      <use resource="reagent-arm-1" />
    </activity>
    <activity id="to-observation" duration="$move">
      <use resource="shuttle" route="area-3-observation" />
      <vacate storage="area-3" />
      <occupy storage="observation" />
    </activity>
    <activity id="reagent-2" duration="$dispense">
      <use resource="reagent-arm-1" />
    </activity>
    <activity id="discard" duration="$move">
      <use resource="shuttle" route="observation-trash" />
      <vacate storage="observation" />
    </activity>
    <precedence from="load" to="sample" />
    <precedence from="sample" to="to-area-3" />
    <precedence from="to-area-3" to="reagent-1" />
    <precedence from="reagent-1" to="to-observation" min="7" max="11" />
    <precedence from="to-observation" to="reagent-2" />
    <precedence from="reagent-2" to="discard" min="13" max="17" />
  </test-type>
  <test-type id="t2">
    <activity id="load" duration="$move">
      <use resource="shuttle" route="pool-area-1" />
      <occupy storage="area-1" />
    </activity>
    <activity id="sample" duration="$aspirate">
      <use resource="sample-arm" />
    </activity>
    <activity id="to-area-3" duration="$move">
      <use resource="shuttle" route="area-1-area-3" />
      <vacate storage="area-1" />
      <occupy storage="area-3" />
    </activity>
    <activity id="reagent-1" duration="$dispense">
      <use resource="reagent-arm-1" />
    </activity>
    <activity id="to-observation" duration="$move">
      <use resource="shuttle" route="area-3-observation" />
      <vacate storage="area-3" />
      <occupy storage="observation" />
    </activity>
    <activity id="reagent-2" duration="$dispense">
      <use resource="reagent-arm-1" />
    </activity>
    <activity id="discard" duration="$move">
      <use resource="shuttle" route="observation-trash" />
      <vacate storage="observation" />
    </activity>
    <precedence from="load" to="sample" />
    <precedence from="sample" to="to-area-3" />
    <precedence from="to-area-3" to="reagent-1" />
    <precedence from="reagent-1" to="to-observation" min="3" max="9" />
    <precedence from="to-observation" to="reagent-2" />
    <precedence from="reagent-2" to="discard" min="2" max="6" />
  </test-type>
  <workload>
    <tests type="t1" count="3" />
    <tests type="t2" count="1" />
  </workload>
</instance>
