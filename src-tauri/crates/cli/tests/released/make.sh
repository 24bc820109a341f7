#!/bin/sh
# usage: make.sh SHERD
# Makes fixture.sherd and other.sherd, a copy that has gone its own way, with the release that wrote format 2. They hold
# invented records of every kind and a saved figure of every kind, and are never made again: the snapshots name their ids.
set -eu
binary=$(realpath "$1")
here=$(dirname "$(realpath "$0")")
work=$(mktemp -d)
cp "$here"/files/* "$work"
cd "$work"
sherd() { SHERD_HOME=. "$binary" "$@" --author "${who:-Trench A}"; }

sherd new p.sherd --name Fixture --crs EPSG:32635
sherd set p.sherd period EBA "name=Early Bronze Age" "dating=3100-2000 BC"
sherd set p.sherd period LBA "name=Late Bronze Age" "dating=1600-1100 BC"
sherd set p.sherd site A name=Harbour "location=300250 4001250"
sherd set p.sherd group P1 type=phase name=Building --site A
sherd set p.sherd group P2 type=phase name=Ruin --site A
sherd import p.sherd contexts.csv --as context
sherd relate p.sherd 1 later_than 2
sherd relate p.sherd 2 fills 3
sherd relate p.sherd 3 cuts 4
sherd relate p.sherd 1 later_than 4 --uncertain
sherd relate p.sherd 4 abuts 5 --uncertain
sherd relate p.sherd 1 later_than 6
sherd relate p.sherd 6 later_than 5
sherd import p.sherd finds.csv --as find
sherd set p.sherd sample 1 context=2
sherd import p.sherd heritage.csv --as heritage
sherd field p.sherd find Fabric --type term --list fabric
sherd terms p.sherd fabric --add coarse
sherd terms p.sherd fabric --add fine
sherd set p.sherd institution M name=Museum
sherd set p.sherd place Store
sherd set p.sherd place Case
sherd accession p.sherd 1 on=2026-09-01 to=Store --number 2026.1
sherd accession p.sherd 2 on=2026-09-01 to=Store --number 2026.2
sherd accession p.sherd 3 on=2026-09-01 to=Case --number 2026.3
sherd event p.sherd loan_out 2026.3 on=2026-09-02 party=M due=2026-10-01
for number in 1 2 3; do sherd attach p.sherd "pot-$number.png" --kind object --to "2026.$number"; done
sherd layers p.sherd --add hill.asc --name Hill --crs EPSG:32635
sherd layers p.sherd --add road.geojson --name Road --crs EPSG:32635

table="p.sherd --kind find --rows context --columns material"
sherd matrix p.sherd --colour-by type --show-implied -o x.svg --save-as harris
sherd cards p.sherd --kind heritage -o x.pdf --save-as cards
sherd glyphs p.sherd --kind heritage --colour type -o x.svg --save-as glyphs
for layout in glyphs cards stacks ring grid; do
  sherd poster p.sherd --kind heritage --layout $layout --colour type -o x.svg --save-as poster-$layout
done
for picture in matrix biplot dendrogram; do sherd seriate $table --picture $picture -o x.svg --save-as table-$picture; done
sherd network $table --min-count 1 -o x.svg --save-as network
sherd network $table --min-count 1 --map -o x.svg --save-as network-map
sherd rank $table -o x.svg --save-as ranking
for chart in bar stacked pie dot-plot scatter map blocks dot-table; do
  sherd chart $table --type $chart -o x.svg --save-as chart-$chart
done
sherd chart $table --type histogram --x weight -o x.svg --save-as chart-histogram
sherd density p.sherd --kind heritage --bandwidth 6000 --cell 2000 -o x.svg --save-as density
sherd viewshed p.sherd --terrain Hill --kind context --between --radius 900 --show Road -o x.svg --save-as sight-lines
sherd viewshed p.sherd --terrain Hill --kind context --at 300450,4001450 --radius 400 -o x.svg --save-as viewshed
sherd vnc p.sherd --terrain Hill --kind context --radius 150 --view-radius 500 --method mean -o x.svg --save-as vnc

sherd set p.sherd context 9 name=Mistake
sherd delete p.sherd context 9
cp p.sherd other.sherd
sherd set p.sherd context 3 name=Pit
sherd delete p.sherd sample 1
who="Trench B" sherd set other.sherd context 3 name=Ditch
who="Trench B" sherd set other.sherd sample 1 name=Charcoal
sherd merge p.sherd other.sherd
who="Trench B" sherd set other.sherd context 5 name=Footing
sherd set p.sherd context 1 name=Undone
sherd undo p.sherd
sqlite3 p.sherd "UPDATE merging SET source = 'other.sherd'; VACUUM"
cp p.sherd "$here/fixture.sherd"
cp other.sherd "$here"
rm -r "$work"
