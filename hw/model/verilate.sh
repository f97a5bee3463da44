#!/bin/sh
# usage: verilate.sh VERILATOR PREFIX FOLDER ARGUMENT...
# Verilates a design as the class PREFIX. Its C++ files, whose names are not known in advance, are
# gathered into FOLDER/top.cpp, banks.cpp and startup.cpp.
set -eu
verilator=$1 prefix=$2 folder=$3
shift 3

rm -rf "$folder"
"$verilator" --prefix "$prefix" --Mdir "$folder" -O3 --x-assign fast --x-initial fast -fno-dfg "$@"
cd "$folder"
touch top.cpp banks.cpp startup.cpp
for file in "$prefix"*.cpp; do
  case $file in
    *Slow* | *Syms*)
      part=startup
      # Verilator fills every RAM at start-up, which for the banks' would take seconds and half a
      # gigabyte. The design reads nothing that it has not written, so the large ones are left alone.
      sed -E -i 's/__Vi0 ?< ?[0-9]{5,};/__Vi0 < 0;/' "$file"
      ;;
    *_bank_* | *_switch_port_*) part=banks ;;
    *) part=top ;;
  esac
  echo "#include \"$file\"" >>$part.cpp
done
