#!/bin/sh
# Builds and installs libglide2x, its headers and its pkg-config file.
set -eu

usage() {
    cat <<END
Usage: $0 [PREFIX]

PREFIX is /usr/local unless given. From the environment:
  DESTDIR    a staging folder, put before every path that is written
  BUILD_DIR  a folder that holds the libraries already, so that nothing is built
END
}

case "$#:${1-}" in
    1:-h | 1:--help) usage; exit 0 ;;
    1:-* | 1:) usage >&2; exit 2 ;;
    0: | 1:*) prefix=${1-/usr/local} ;;
    *) usage >&2; exit 2 ;;
esac
case $prefix in /*) ;; *) prefix=$PWD/$prefix ;; esac
prefix=${prefix%/}

root=$(CDPATH='' cd -- "$(dirname -- "$0")/../.." && pwd)
version=$(sed -n 's/^version = "\(.*\)"/\1/p' "$root/Cargo.toml")
built=${BUILD_DIR:-${CARGO_TARGET_DIR:-$root/target}/release}

# Under sudo there is often no cargo; the user's own build is installed then.
if [ -z "${BUILD_DIR-}" ] && command -v cargo >/dev/null; then
    cargo build --release --package glide-capi --manifest-path "$root/Cargo.toml" \
        --target-dir "${built%/release}"
fi
if [ ! -f "$built/libglide2x.so" ] || [ ! -f "$built/libglide2x.a" ]; then
    echo "$0: libglide2x is not in $built: run 'cargo build --release --workspace'" >&2
    exit 1
fi

lib=${DESTDIR-}$prefix/lib
include=${DESTDIR-}$prefix/include/glide2x
(umask 022 && mkdir -p "$lib/pkgconfig" "$include")
install -m 644 "$root"/glide-api/include/*.h "$include"
install -m 644 "$built/libglide2x.a" "$lib"
install -m 755 "$built/libglide2x.so" "$lib/libglide2x.so.2"
ln -sf libglide2x.so.2 "$lib/libglide2x.so"

# Outside /usr, programs are told where the library is, so they run with nothing else set up.
rpath=' -Wl,-rpath,${libdir}'
if [ "$prefix" = /usr ]; then rpath=; fi
cat >"$lib/pkgconfig/glide2x.pc" <<END
prefix=$(printf '%s\n' "$prefix" | sed 's/[ #"'\''\\]/\\&/g')
libdir=\${prefix}/lib
includedir=\${prefix}/include

Name: glide2x
Description: Glide 2.46 on an emulated Voodoo Graphics board
Version: $version
Cflags: -I\${includedir}/glide2x
Libs: -L\${libdir}$rpath -lglide2x
Libs.private: -lpthread -ldl -lm
END
chmod 644 "$lib/pkgconfig/glide2x.pc"

echo "Installed in ${DESTDIR-}$prefix. To build a program:"
echo "  export PKG_CONFIG_PATH='$prefix/lib/pkgconfig'"
echo '  cc program.c $(pkg-config --cflags --libs glide2x)'
