<!-- One of the two shards of the tests. Engines.ps1 fills in the words in braces. -->
<yandex>
  <logger>
    <level>warning</level>
    <log>{Folder}/server.log</log>
  </logger>
  <listen_host>127.0.0.1</listen_host>
  <http_port>{HttpPort}</http_port>
  <tcp_port>{TcpPort}</tcp_port>
  <path>{Folder}/</path>
  <tmp_path>{Folder}/tmp/</tmp_path>
  <mark_cache_size>268435456</mark_cache_size>

  <!-- Not UTC, so that a query which leans on the server's zone shows it. -->
  <timezone>Asia/Tokyo</timezone>

  <query_log>
    <database>system</database>
    <table>query_log</table>
    <flush_interval_milliseconds>200</flush_interval_milliseconds>
  </query_log>

  <remote_servers>
    <both>
      <shard><replica><host>127.0.0.1</host><port>{FirstPort}</port></replica></shard>
      <shard><replica><host>127.0.0.1</host><port>{SecondPort}</port></replica></shard>
    </both>
  </remote_servers>

  <users_config>{Folder}/config.xml</users_config>
  <profiles>
    <default/>
    <!-- A log of every test's queries would come to 70,000 files. -->
    <logging><log_queries>1</log_queries></logging>
    <reading><readonly>1</readonly></reading>
    <skipping><skip_unavailable_shards>1</skip_unavailable_shards></skipping>
  </profiles>
  <quotas><default/></quotas>
  <users>
    <default>
      <password/>
      <networks><ip>127.0.0.1</ip></networks>
      <profile>default</profile>
      <quota>default</quota>
    </default>
    <reader>
      <password>open:sesame</password>
      <networks><ip>127.0.0.1</ip></networks>
      <profile>reading</profile>
      <quota>default</quota>
    </reader>
    <logged>
      <password/>
      <networks><ip>127.0.0.1</ip></networks>
      <profile>logging</profile>
      <quota>default</quota>
    </logged>
    <skipper>
      <password/>
      <networks><ip>127.0.0.1</ip></networks>
      <profile>skipping</profile>
      <quota>default</quota>
    </skipper>
  </users>
</yandex>
