<?xml version="1.0" encoding="UTF-8"?>
<!--
  Further destinations for a run's events. events.jsonl itself needs no entry here and cannot be turned off.
  Each message of the logger qmesh.events is one JSON object; warnings come at level WARN, all else at INFO.
  ${RUN_FOLDER} is the run's folder.
-->
<configuration>
  <!-- For example, the warnings in a file of their own:

  <appender name="warnings" class="ch.qos.logback.core.FileAppender">
    <file>${RUN_FOLDER}/warnings.log</file>
    <filter class="ch.qos.logback.classic.filter.ThresholdFilter">
      <level>WARN</level>
    </filter>
    <encoder>
      <pattern>%date %message%n</pattern>
    </encoder>
  </appender>
  <logger name="qmesh.events">
    <appender-ref ref="warnings"/>
  </logger>
  -->
</configuration>
