AC_PREREQ([2.69])
AC_INIT([coolframe], [1.0.0])
AC_CONFIG_SRCDIR([src/cli/main.c])
AC_CONFIG_AUX_DIR([.aux])
AC_CONFIG_HEADERS([src/config.h])
AC_REQUIRE_AUX_FILE([tap-driver.sh])
AM_INIT_AUTOMAKE([1.16 foreign subdir-objects tar-ustar -Wall])
AM_SILENT_RULES([yes])

AC_PROG_CC
AC_USE_SYSTEM_EXTENSIONS
AC_SYS_LARGEFILE
AM_PROG_AR
AC_PROG_RANLIB
AC_PROG_AWK
m4_ifndef([PKG_PROG_PKG_CONFIG], [m4_fatal([pkg-config is missing (Debian: pkg-config)])])
PKG_PROG_PKG_CONFIG

dnl Everything is looked for before anything is reported, so one run names all that is missing.
missing=
AC_DEFUN([CF_MISSING], [missing="$missing
  $1 (Debian: $2)"])

PKG_CHECK_MODULES([NCURSES], [ncursesw], [], [CF_MISSING([ncursesw], [libncurses-dev])])
dnl The package's feature macros would hide the system's extensions on some platforms.
wanted_flags=
for flag in $NCURSES_CFLAGS; do
  AS_CASE([$flag], [-D_*_SOURCE*], [], [wanted_flags="$wanted_flags $flag"])
done
NCURSES_CFLAGS=$wanted_flags
AC_DEFINE([NCURSES_WIDECHAR], [1], [Declare the wide-character functions of ncurses.])
PKG_CHECK_MODULES([XML], [libxml-2.0], [], [CF_MISSING([libxml2], [libxml2-dev])])
dnl As system headers, so that our warnings do not apply to them.
XML_CFLAGS=`echo " $XML_CFLAGS" | sed 's/ -I/ -isystem /g'`
AC_SEARCH_LIBS([ceil], [m])
AC_SEARCH_LIBS([dlopen], [dl])
AC_SEARCH_LIBS([pthread_create], [pthread], [], [CF_MISSING([POSIX threads], [libc6-dev])])
AC_SEARCH_LIBS([iconv_open], [iconv], [], [CF_MISSING([iconv], [libc6-dev])])

dnl CF_LIBRARY(headers to choose from, library, function, name, Debian package)
AC_DEFUN([CF_LIBRARY], [
  found=no
  AC_CHECK_HEADERS([$1], [found=yes; break])
  AC_SEARCH_LIBS([$3], [$2], [], [found=no])
  AS_IF([test $found = no], [CF_MISSING([$4], [$5])])])
CF_LIBRARY([cjson/cJSON.h], [cjson], [cJSON_ParseWithLengthOpts], [cJSON], [libcjson-dev])
CF_LIBRARY([csv.h], [csv], [csv_parse], [libcsv], [libcsv-dev])
CF_LIBRARY([yaml.h], [yaml], [yaml_emitter_emit], [libyaml], [libyaml-dev])
AC_SEARCH_LIBS([nettle_sha256_init], [nettle], [], [CF_MISSING([Nettle], [nettle-dev])])
AC_SEARCH_LIBS([colamd], [colamd], [], [CF_MISSING([COLAMD], [libsuitesparse-dev])])
CF_LIBRARY([lpsolve/lp_lib.h lp_lib.h], [lpsolve55], [make_lp], [lp_solve 5.5], [liblpsolve55-dev])
AS_IF([test -n "$missing"], [AC_MSG_ERROR([these are missing:$missing])])

missing=
PKG_CHECK_MODULES([CMOCKA], [cmocka], [], [CF_MISSING([cmocka], [libcmocka-dev])])
AC_CACHE_CHECK([for Python 3 with PyYAML], [ac_cv_path_PYTHON],
  [AC_PATH_PROGS_FEATURE_CHECK([PYTHON], [python3],
    [$ac_path_PYTHON -c 'import yaml' 2>/dev/null &&
       ac_cv_path_PYTHON=$ac_path_PYTHON ac_path_PYTHON_found=:],
    [ac_cv_path_PYTHON=no], [$PATH$PATH_SEPARATOR/usr/bin])])
AC_SUBST([PYTHON], [$ac_cv_path_PYTHON])
AS_IF([test "$PYTHON" = no], [CF_MISSING([Python 3 with PyYAML], [python3-yaml])])
AC_DEFUN([CF_TOOL], [
  AC_CHECK_PROG([$1], [$2], [yes], [no])
  AS_IF([test "$$1" = no], [CF_MISSING([$2], [$3])])])
CF_TOOL([HAVE_TMUX], [tmux], [tmux])
CF_TOOL([HAVE_XMLLINT], [xmllint], [libxml2-utils])
CF_TOOL([HAVE_CBC], [cbc], [coinor-cbc])
CF_TOOL([HAVE_MANDOC], [mandoc], [mandoc])
AM_CONDITIONAL([CAN_TEST], [test -z "$missing"])

WARNINGS="-Wall -Wextra -Wpedantic -Wshadow -Wconversion -Wno-sign-conversion -Wformat=2 -Wvla"
WARNINGS="$WARNINGS -Wstrict-prototypes -Wmissing-prototypes -Wwrite-strings -Wundef"
AC_ARG_ENABLE([werror], [AS_HELP_STRING([--enable-werror], [treat warnings as errors])],
  [], [enable_werror=no])
AS_IF([test "$enable_werror" = yes], [WARNINGS="$WARNINGS -Werror"])
AC_SUBST([WARNINGS])

AC_ARG_ENABLE([sanitizers],
  [AS_HELP_STRING([--enable-sanitizers@<:@=thread@:>@], [build with ASan and UBSan, or with ThreadSanitizer])],
  [], [enable_sanitizers=no])
AS_CASE([$enable_sanitizers],
  [yes], [SANITIZERS="-fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer"],
  [thread], [SANITIZERS=-fsanitize=thread],
  [no], [],
  [AC_MSG_ERROR([--enable-sanitizers takes yes, no or thread, not '$enable_sanitizers'])])
AC_SUBST([SANITIZERS])

AC_ARG_ENABLE([assertions],
  [AS_HELP_STRING([--enable-assertions], [check invariants while running (default: with sanitizers)])],
  [], [AS_IF([test "$enable_sanitizers" = no], [enable_assertions=no], [enable_assertions=yes])])
AS_IF([test "$enable_assertions" != yes], [ASSERTIONS=-DNDEBUG])
AC_SUBST([ASSERTIONS])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT

AS_IF([test -z "$missing"], [tests=ready], [tests="'make check' needs:$missing"])
AC_MSG_RESULT([
$PACKAGE_STRING
  prefix:     $prefix
  compiler:   $CC $CFLAGS
  -Werror:    $enable_werror
  sanitizers: $enable_sanitizers
  assertions: $enable_assertions
  tests:      $tests
])
