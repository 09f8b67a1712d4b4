<?xml version="1.0" encoding="UTF-8"?>
<instance version="1" name="two ovens" time-unit="s">
  <parameter id="move" value="1" />
  <machine>
    <resource id="arm" capacity="1" changeover="1">
      <changeover from="bin" to="rack" time="3" />
    </resource>
    <storage id="near" capacity="1" />
    <storage id="far" capacity="1" />
  </machine>
  <test-type id="tsh" label="Thyrotropin">
    <activity id="load">
      <mode id="near" duration="1">
        <use resource="arm" from="rack" to="near" />
        <occupy storage="near" />
      </mode>
      <mode id="far" duration="2">
        <use resource="arm" from="rack" to="far" />
        <occupy storage="far" />
      </mode>
    </activity>
    <activity id="discard">
      <mode id="near" duration="1">
        <use resource="arm" from="near" to="bin" />
        <vacate storage="near" />
      </mode>
      <mode id="far" duration="2">
        <use resource="arm" from="far" to="bin" />
        <vacate storage="far" />
      </mode>
    </activity>
    <precedence from="load" to="discard" min="30" max="40" />
    <same-mode from="load" to="discard" />
    <clock activity="load" period="4" max="1" />
  </test-type>
  <workload>
    <tests type="tsh" count="3" />
  </workload>
</instance>
