<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-sherd">
    <comment>Sherd project</comment>
    <sub-class-of type="application/vnd.sqlite3"/>
    <glob pattern="*.sherd"/>
    <magic priority="90">
      <match type="string" offset="0" value="SQLite format 3">
        <match type="string" offset="68" value="SHRD"/>
      </match>
    </magic>
  </mime-type>
</mime-info>
