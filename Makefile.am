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

include src/files.am
include tests/tests.am
