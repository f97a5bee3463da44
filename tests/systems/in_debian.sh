#!/usr/bin/env bash
# in_debian.sh RELEASE FOLDER <SCRIPT makes a minimal Debian, and copies the folder into it. A new
# user who has sudo runs the script there, and the system is then deleted. This needs root.
set -euo pipefail
export PMPM_FOLDER=$2
PMPM_SCRIPT=$(cat)
export PMPM_SCRIPT

# shellcheck disable=SC2016 # mmdebstrap runs these, with the new system as $1
hooks=(
  # It trusts the same certificates as this system.
  --setup-hook='[ ! -d /usr/local/share/ca-certificates ] ||
    cp -r --parents /usr/local/share/ca-certificates "$1"'
  # mmdebstrap's terminals all belong to one owner, and the simulated board needs one of its own.
  --customize-hook='mount -t devpts -o remount,gid=5,mode=620,ptmxmode=666 devpts "$1/dev/pts"'
  --customize-hook='chroot "$1" useradd --create-home user && cp /etc/hosts "$1/etc" &&
    echo "user ALL=(ALL) NOPASSWD: ALL" >"$1/etc/sudoers.d/user" &&
    cp -r "$PMPM_FOLDER/." "$1/home/user" && chroot "$1" chown -R user: /home/user'
  --customize-hook='chroot "$1" runuser --login user --whitelist-environment=PMPM_SCRIPT \
    --command "bash -euo pipefail -c \"\$PMPM_SCRIPT\"" </dev/null'
)
mmdebstrap --mode=root --variant=minbase --include=sudo,ca-certificates "${hooks[@]}" "$1" /dev/null
