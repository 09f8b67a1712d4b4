<?xml version="1.0" encoding="UTF-8"?>
<!-- An invented immunoassay analyser, timed in seconds. One gripper runs along a rail:

       supply - near incubator - wash wheel - reader - far incubator

     It takes 1 s from one station to the next, and 2 s to pick up and set down. A cuvette leaves the
     incubator that it entered. The wheel takes a cuvette only in the first seconds of each turn.
     The reader drops a cuvette into the waste by itself. -->
<instance version="1" name="immunoassay" time-unit="s">
  <parameter id="aspirate" value="9" label="Taking a sample"/>
  <parameter id="dispense" value="7" label="Adding a reagent"/>
  <parameter id="incubation" value="540" label="Of TSH"/>
  <parameter id="tolerance" value="54" label="By which it may run over"/>
  <parameter id="count" value="12" label="Counting the light"/>
  <parameter id="turn" value="18" label="One step of the wash wheel"/>
  <parameter id="wash" value="40" label="The long wash of the sample probe"/>

  <machine>
    <resource id="gripper">
      <station id="supply" at="0"/>
      <station id="near" at="1"/>
      <station id="wheel" at="2"/>
      <station id="reader" at="3"/>
      <station id="far" at="4"/>
    </resource>
    <!-- hCG can be very concentrated, and must not carry over into a sensitive assay. A routine
         sample in between rinses the probe as well as the long wash does. -->
    <resource id="sample-probe">
      <changeover from="concentrated" to="sensitive" time="$wash"/>
    </resource>
    <resource id="reagent-probe">
      <break start="1500" end="1590"/>  <!-- The reagent packs are mixed. -->
    </resource>
    <storage id="near" label="Near incubator" capacity="16"/>
    <storage id="far" label="Far incubator" capacity="24"/>
    <storage id="wheel" label="Wash wheel" capacity="5"/>
    <storage id="reader" capacity="1"/>
  </machine>

  <test-type id="one-step" label="What the one-step assays share">
    <activity id="load" label="A new cuvette">
      <mode id="near" duration="3">
        <use resource="gripper" from="supply" to="near"/><occupy storage="near"/>
      </mode>
      <mode id="far" duration="6">
        <use resource="gripper" from="supply" to="far"/><occupy storage="far"/>
      </mode>
    </activity>
    <activity id="reagent" duration="$dispense"><use resource="reagent-probe"/></activity>
    <activity id="to-wheel" label="To the wash wheel">
      <mode id="near" duration="3">
        <use resource="gripper" from="near" to="wheel"/><vacate storage="near"/><occupy storage="wheel"/>
      </mode>
      <mode id="far" duration="4">
        <use resource="gripper" from="far" to="wheel"/><vacate storage="far"/><occupy storage="wheel"/>
      </mode>
    </activity>
    <activity id="to-reader" label="To the reader" duration="3">
      <use resource="gripper" from="wheel" to="reader"/><vacate storage="wheel"/><occupy storage="reader"/>
    </activity>
    <activity id="read" duration="$count"><vacate storage="reader"/></activity>
    <precedence from="reagent" to="to-wheel" min="$incubation" max="$incubation + $tolerance"/>
    <precedence from="to-wheel" to="to-reader" min="54" max="90"/>
    <precedence from="to-reader" to="read" max="10"/>
    <same-mode from="load" to="to-wheel"/>
    <clock activity="to-wheel" period="$turn" max="2"/>
  </test-type>

  <test-type id="tsh" label="Thyrotropin" like="one-step">
    <activity id="sample" duration="$aspirate"><use resource="sample-probe" state="routine"/></activity>
    <precedence from="load" to="sample" max="60"/>
    <precedence from="sample" to="reagent" max="45"/>
  </test-type>

  <test-type id="hcg" label="Chorionic gonadotropin" like="one-step">
    <set parameter="incubation" value="300"/>
    <set parameter="tolerance" value="30"/>
    <activity id="sample" duration="$aspirate"><use resource="sample-probe" state="concentrated"/></activity>
    <precedence from="load" to="sample" max="60"/>
    <precedence from="sample" to="reagent" max="45"/>
  </test-type>

  <test-type id="troponin" label="Troponin" like="one-step">
    <set parameter="incubation" value="420"/>
    <set parameter="tolerance" value="42"/>
    <activity id="sample" duration="$aspirate"><use resource="sample-probe" state="sensitive"/></activity>
    <precedence from="load" to="sample" max="60"/>
    <precedence from="sample" to="reagent" max="45"/>
  </test-type>

  <test-type id="hbsag" label="Hepatitis B surface antigen, in two steps">
    <activity id="load" label="A new cuvette">
      <mode id="near" duration="3">
        <use resource="gripper" from="supply" to="near"/><occupy storage="near"/>
      </mode>
      <mode id="far" duration="6">
        <use resource="gripper" from="supply" to="far"/><occupy storage="far"/>
      </mode>
    </activity>
    <activity id="sample" duration="$aspirate"><use resource="sample-probe" state="sensitive"/></activity>
    <activity id="reagent-1" duration="$dispense"><use resource="reagent-probe"/></activity>
    <activity id="to-wheel-1" label="To the wash wheel">
      <mode id="near" duration="3">
        <use resource="gripper" from="near" to="wheel"/><vacate storage="near"/><occupy storage="wheel"/>
      </mode>
      <mode id="far" duration="4">
        <use resource="gripper" from="far" to="wheel"/><vacate storage="far"/><occupy storage="wheel"/>
      </mode>
    </activity>
    <activity id="back" label="Back to an incubator">
      <mode id="near" duration="3">
        <use resource="gripper" from="wheel" to="near"/><vacate storage="wheel"/><occupy storage="near"/>
      </mode>
      <mode id="far" duration="4">
        <use resource="gripper" from="wheel" to="far"/><vacate storage="wheel"/><occupy storage="far"/>
      </mode>
    </activity>
    <activity id="reagent-2" duration="$dispense"><use resource="reagent-probe"/></activity>
    <activity id="to-wheel-2" label="To the wash wheel">
      <mode id="near" duration="3">
        <use resource="gripper" from="near" to="wheel"/><vacate storage="near"/><occupy storage="wheel"/>
      </mode>
      <mode id="far" duration="4">
        <use resource="gripper" from="far" to="wheel"/><vacate storage="far"/><occupy storage="wheel"/>
      </mode>
    </activity>
    <activity id="to-reader" label="To the reader" duration="3">
      <use resource="gripper" from="wheel" to="reader"/><vacate storage="wheel"/><occupy storage="reader"/>
    </activity>
    <activity id="read" duration="$count"><vacate storage="reader"/></activity>
    <precedence from="load" to="sample" max="60"/>
    <precedence from="sample" to="reagent-1" max="45"/>
    <precedence from="reagent-1" to="to-wheel-1" min="540" max="594"/>
    <precedence from="to-wheel-1" to="back" min="54" max="90"/>
    <precedence from="back" to="reagent-2" max="45"/>
    <precedence from="reagent-2" to="to-wheel-2" min="270" max="297"/>
    <precedence from="to-wheel-2" to="to-reader" min="54" max="90"/>
    <precedence from="to-reader" to="read" max="10"/>
    <same-mode from="load" to="to-wheel-1"/>
    <same-mode from="back" to="to-wheel-2"/>
    <clock activity="to-wheel-1" period="$turn" max="2"/>
    <clock activity="to-wheel-2" period="$turn" max="2"/>
  </test-type>

  <workload>
    <tests type="tsh" count="35"/>
    <tests type="hcg" count="25"/>
    <tests type="troponin" count="25"/>
    <tests type="hbsag" count="15"/>
  </workload>
</instance>
