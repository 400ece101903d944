# shellcheck shell=bash
# Sourced by the other scripts: finds out which system packages are missing, and installs them.

has_command() {
  command -v "$1" >/dev/null
}

any_exists() {
  local path
  for path; do
    [[ -e $path ]] && return 0
  done
  return 1
}

# The places are those of build.rs, which has the last word and explains what it did not find.
has_pari() {
  local prefix
  [[ -n ${PARI_DIR:-}${PARI_INCLUDE_DIR:-} ]] && return 0
  pkg-config --exists pari 2>/dev/null && return 0
  for prefix in ${CONDA_PREFIX:+"$CONDA_PREFIX"} ${HOMEBREW_PREFIX:+"$HOMEBREW_PREFIX"} \
    /usr/local /usr /opt/homebrew /home/linuxbrew/.linuxbrew /opt/local; do
    any_exists "$prefix"/include/pari/paricfg.h "$prefix"/include/*/pari/paricfg.h && return 0
  done
  return 1
}

has_libclang() {
  [[ -n ${LIBCLANG_PATH:-} || $(uname) == Darwin ]] ||
    any_exists /usr/lib/llvm-*/lib/libclang.so /usr/{,local/}lib{,64}/libclang.so*
}

# Whether this machine has what a Debian package provides, by whatever means.
has_package() {
  case $1 in
    build-essential) has_command "${CC:-cc}" && any_exists /usr/include/stdio.h /Library/Developer ;;
    libpari-dev) has_pari ;;
    libclang-dev) has_libclang ;;
    libgmp-dev) any_exists /usr/include/gmp.h /usr/include/*/gmp.h /{usr/local,opt/homebrew}/include/gmp.h ;;
    pari-gp) has_command gp ;;
    time) [[ $(env time --version 2>&1) == *GNU* ]] ;;
    parallel) [[ $(parallel --version 2>/dev/null) == *GNU* ]] ;; # moreutils has another of that name
    *) has_command "$1" ;;
  esac
}

# Installs those of the named Debian packages that are missing, or says how to get them.
require_packages() {
  local package missing=() as_root=()
  for package; do
    has_package "$package" || missing+=("$package")
  done
  ((${#missing[@]})) || return 0

  if ! has_command apt-get; then
    cat >&2 <<END
These are missing, by their Debian names: ${missing[*]}
Install them with your package manager and try again. To build and test sumsq:
  Fedora:    dnf install gcc clang-devel pari-devel pari-gp parallel
  Arch:      pacman -S base-devel clang pari parallel
  Homebrew:  brew install pari parallel
  conda:     conda install -c conda-forge pari parallel libclang
END
    return 1
  fi
  if ((EUID != 0)); then
    if ! has_command sudo; then
      echo "Ask an administrator to run: apt-get install ${missing[*]}" >&2
      return 1
    fi
    as_root=(sudo)
  fi
  echo "Installing system packages: ${missing[*]}" >&2
  # Standard input and output belong to the command that follows.
  {
    "${as_root[@]}" apt-get update -qq || echo "Going on with the package lists that are here."
    "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "${missing[@]}"
  } </dev/null >&2
}

require_build_tools() {
  if ! has_command cargo; then
    echo "cargo was not found: install Rust from https://rustup.rs and try again." >&2
    return 1
  fi
  require_packages build-essential libpari-dev libclang-dev
}
