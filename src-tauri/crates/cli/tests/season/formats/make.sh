#!/bin/sh
# usage: make.sh SHERD FORMAT
# Makes FORMAT.sherd with the release that writes that format, and FORMAT.json: what that release
# reads from it. Both are then never made again.
set -eu
binary=$(realpath "$1")
here=$(dirname "$(realpath "$0")")
work=$(mktemp -d)
cd "$work"
sherd() { "$binary" "$@" --author "${who:-Trench A}"; }

sherd new p.sherd --name Fixture --crs EPSG:27700
sherd set p.sherd site A name=Hillfort "location=451200 206100"
sherd set p.sherd period LIA "name=Late Iron Age" "dating=100 BC - AD 43"
sherd field p.sherd find Fabric --type term --list fabric
sherd terms p.sherd fabric --add coarse
sherd terms p.sherd fabric --add "grog-tempered" --under coarse
sherd set p.sherd group P1 type=phase
sherd set p.sherd context 1 type=fill depth=57cm group=P1 "description=Ash, \"burnt\" clay; <b>καμένο</b>"
sherd set p.sherd context 2 type=cut "dating=Late Iron Age"
sherd set p.sherd context 9 name=Mistake
sherd relate p.sherd 1 fills 2
sherd relate p.sherd 2 cuts 3 --uncertain
sherd set p.sherd find 1 context=1 Fabric=grog-tempered "dating=c. 20 BC"
sherd set p.sherd sample 1 context=1 "dating=not understood"
sherd set p.sherd institution M name=Museum
sherd set p.sherd heritage H1 name=Rampart site=A
sherd set p.sherd place Store
sherd accession p.sherd 1 on=2026-09-01 to=Store --number 2026.1
sherd attach p.sherd "$here/../../../../../../icons/32x32.png" --kind find --to 1
sherd matrix p.sherd -o matrix.svg --save-as Section
sherd delete p.sherd context 9
if [ "$2" -gt 1 ]; then
  cp p.sherd other.sherd
  sherd set p.sherd context 2 name=Pit
  sherd delete p.sherd sample 1
  who="Trench B" sherd set other.sherd context 2 name=Ditch
  who="Trench B" sherd set other.sherd sample 1 name=Charcoal
  sherd merge p.sherd other.sherd
  sqlite3 p.sherd "UPDATE merging SET source = 'other.sherd'; VACUUM"
fi
own=
if [ "$2" -gt 2 ]; then
  own=drawing
  sherd kind p.sherd drawing --belongs-to context
  sherd field p.sherd drawing Scale
  sherd set p.sherd drawing 1 context=2 Scale=1:20
fi
sherd set p.sherd context 1 name=Undone
sherd undo p.sherd

{
  printf '{'
  for kind in site context group find sample object institution heritage place period event media $own; do
    printf '"list %s":%s,\n' "$kind" "$(sherd list p.sherd "$kind" --json | tr -d '\n' | tr -s ' ')"
  done
  printf '"terms fabric":%s,\n' "$(sherd terms p.sherd fabric --json | tr -d '\n' | tr -s ' ')"
  printf '"trash":%s,\n' "$(sherd trash p.sherd --json | tr -d '\n' | tr -s ' ')"
  printf '"history":%s}\n' "$(sherd history p.sherd --json | tr -d '\n' | tr -s ' ')"
} >"$here/$2.json"
cp p.sherd "$here/$2.sherd"
rm -r "$work"
