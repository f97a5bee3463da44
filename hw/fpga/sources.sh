#!/usr/bin/env bash
# Prints the paths of both machines' sources and the wrappers', each once, in the order to read them.
set -euo pipefail
hw=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
{
  cat "$hw/rtl/files.f"
  for folder in banked board; do sed -n "/^pmpm/s|^|$folder/|p" "$hw/rtl/$folder/files.f"; done
} | while read -r file; do echo "$hw/rtl/$file"; done
echo "$hw/fpga/pmpm_serial.sv"
