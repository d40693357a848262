AM_CPPFLAGS = -D_XOPEN_SOURCE=700 -D_DEFAULT_SOURCE -I$(srcdir)/src -I$(srcdir)/tests \
	$(NCURSES_CFLAGS) $(CMOCKA_CFLAGS)
# No fused multiply-add: a seed must give the same result on every machine.
AM_CFLAGS = -std=c11 -pthread -ffp-contract=off $(WARNINGS) $(SANITIZERS)
AM_LDFLAGS = -pthread $(SANITIZERS)
ARFLAGS = cr

bin_PROGRAMS = coolframe
coolframe_LDADD = libcoolframe.a $(NCURSES_LIBS)

# Everything but the command line, so that the tests link what the program links.
noinst_LIBRARIES = libcoolframe.a
nodist_libcoolframe_a_SOURCES = resource_table.c

# Built into the program, which therefore needs no installed data.
resource_table.c: src/base/embed.sh $(RESOURCES) Makefile
	$(AM_V_GEN)$(SHELL) $(srcdir)/src/base/embed.sh $(srcdir) $(RESOURCES) >$@.tmp && mv $@.tmp $@

EXTRA_DIST = bootstrap src/base/embed.sh $(RESOURCES)
CLEANFILES = resource_table.c
EXTRA_PROGRAMS =

# Each test program and script reports its cases in TAP.
UNIT_TESTS =
SCRIPT_TESTS =
EXTRA_DIST += $(SCRIPT_TESTS) tests/support/harness.py
LDADD = tests/libsupport.a libcoolframe.a $(NCURSES_LIBS) $(CMOCKA_LIBS)
tests_libsupport_a_SOURCES =
check_LIBRARIES = tests/libsupport.a
TEST_EXTENSIONS = .py
LOG_DRIVER = env AM_TAP_AWK='$(AWK)' $(SHELL) $(srcdir)/.aux/tap-driver.sh
PY_LOG_DRIVER = $(LOG_DRIVER)
PY_LOG_COMPILER = $(PYTHON) -B
AM_TESTS_ENVIRONMENT = export CMOCKA_MESSAGE_OUTPUT=TAP LC_ALL=C.UTF-8 \
	COOLFRAME='$(abs_builddir)/coolframe' SOURCE_DIR='$(abs_srcdir)' \
	PYTHONPATH='$(abs_srcdir)/tests/support' SANITIZERS='$(SANITIZERS)';
if CAN_TEST
check_PROGRAMS = $(UNIT_TESTS)
TESTS = $(UNIT_TESTS) $(SCRIPT_TESTS)
else
check-local:
	@echo "The tests need tools that configure did not find; its summary names them." >&2; exit 1
endif

include src/files.am
