#!/bin/sh
# Rewrites the table of where each EPSG system is used, from PROJ's copy of the EPSG dataset.
# Needs sqlite3 and PROJ's data (Debian: proj-data).
set -eu
{
  echo "# Areas of use, rounded outwards, from the EPSG Geodetic Parameter Dataset (owned by IOGP, epsg.org)."
  echo "# Made by src-tauri/scripts/epsg-areas.sh. Each line has west, south, east, north, then the codes."
  sqlite3 "${PROJ_DATA:-/usr/share/proj}/proj.db" "
    SELECT bounds, group_concat(code, ' ') FROM (
      SELECT object_code AS code,
        printf('%d %d %d %d', floor(min(west_lon)), floor(min(south_lat)), ceil(max(east_lon)), ceil(max(north_lat))) AS bounds
      FROM usage JOIN extent ON extent.auth_name = extent_auth_name AND extent.code = extent_code
      WHERE object_auth_name = 'EPSG' AND object_table_name IN ('projected_crs', 'geodetic_crs') AND west_lon IS NOT NULL
      GROUP BY object_code)
    GROUP BY bounds ORDER BY bounds"
} > "$(dirname "$0")/../crates/model/src/geometry/epsg-areas.txt"
