# config.h sets the feature macros, so it must come before every system header.
AM_CPPFLAGS = -include src/config.h -I$(srcdir)/src -I$(srcdir)/tests \
	$(ASSERTIONS) $(NCURSES_CFLAGS) $(XML_CFLAGS) $(CMOCKA_CFLAGS)
BUILT_SOURCES = src/config.h
# No fused multiply-add: a seed must give the same result on every machine.
AM_CFLAGS = -std=c11 -pthread -ffp-contract=off $(WARNINGS) $(SANITIZERS)
AM_LDFLAGS = -pthread $(SANITIZERS)
ARFLAGS = cr

bin_PROGRAMS = coolframe
coolframe_LDADD = libcoolframe.a $(NCURSES_LIBS) $(XML_LIBS)

# Everything but the command line, so that the tests link what the program links.
noinst_LIBRARIES = libcoolframe.a
nodist_libcoolframe_a_SOURCES = resource_table.c

include src/files.am

# These are built into the program, which therefore needs no installed data. The installed copies
# are for users to start their own from.
RESOURCES = $(PLATFORMS) $(SAMPLES) $(LESSONS) $(THEMES)
resource_table.c: src/base/embed.sh $(RESOURCES) Makefile
	$(AM_V_GEN)$(SHELL) $(srcdir)/src/base/embed.sh $(srcdir) $(RESOURCES) >$@.tmp && mv $@.tmp $@
CLEANFILES = resource_table.c

platformsdir = $(pkgdatadir)/platforms
dist_platforms_DATA = $(PLATFORMS)
samplesdir = $(pkgdatadir)/samples
dist_samples_DATA = $(SAMPLES) samples/flight-control.csv samples/four-rates.csv \
	samples/long-form.csv samples/module.xml samples/tasks.csv
lessonsdir = $(samplesdir)/lessons
dist_lessons_DATA = $(LESSONS)
themesdir = $(pkgdatadir)/themes
dist_themes_DATA = $(THEMES)
completiondir = $(datadir)/bash-completion/completions
dist_completion_DATA = src/cli/coolframe.bash
dist_man_MANS = man/coolframe.1 man/coolframe.5 man/coolframe.7

# Deepest first, and only if the user has put nothing there.
uninstall-hook:
	rmdir '$(DESTDIR)$(lessonsdir)' '$(DESTDIR)$(samplesdir)' '$(DESTDIR)$(platformsdir)' \
		'$(DESTDIR)$(themesdir)' '$(DESTDIR)$(pkgdatadir)' 2>/dev/null || true

EXTRA_DIST = README.md bootstrap man/designer.svg src/base/embed.sh \
	src/README.md src/solve/exact/README.md src/ui/README.md

include tests/tests.am
