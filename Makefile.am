ACLOCAL_AMFLAGS = -I build-aux/autotools

AM_CPPFLAGS = -D_GNU_SOURCE -I$(srcdir)/include -I$(srcdir)/src $(GSL_CFLAGS) $(JANSSON_CFLAGS) \
	$(ZLIB_CFLAGS)
# Without contraction, a seed gives the same jobs on processors with and without fused multiply-add.
BASE_CFLAGS = -std=c11 -pthread -fvisibility=hidden -fno-math-errno -ffp-contract=off \
	-fno-semantic-interposition
AM_CFLAGS = $(BASE_CFLAGS) -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes \
	-Wmissing-prototypes $(WERROR)

lib_LTLIBRARIES = librota.la
librota_la_SOURCES =
librota_la_LIBADD = libcore.la -lm
librota_la_LDFLAGS = -version-info 1:0:0 -no-undefined \
	-Wl,--version-script=$(srcdir)/build-aux/librota.map
EXTRA_librota_la_DEPENDENCIES = build-aux/librota.map
pkginclude_HEADERS = include/rota/centre.h include/rota/coordination.h include/rota/discipline.h \
	include/rota/kernel.h include/rota/observer.h include/rota/random.h include/rota/rota.h \
	include/rota/statistics.h include/rota/types.h
pkgconfigdir = $(libdir)/pkgconfig
pkgconfig_DATA = rota.pc

noinst_LTLIBRARIES = libcore.la
libcore_la_SOURCES =

noinst_LIBRARIES = libprogram.a
libprogram_a_SOURCES =
SYSTEM_LIBS = $(GSL_LIBS) $(JANSSON_LIBS) $(ZLIB_LIBS) $(CSV_LIBS) -lm
PROGRAM_LIBS_BUT_MALLOC = libprogram.a libcore.la $(SYSTEM_LIBS)
PROGRAM_LIBS = $(PROGRAM_LIBS_BUT_MALLOC) $(JEMALLOC_LIBS)

bin_PROGRAMS =
EXTRA_PROGRAMS =
EXTRA_DIST = autogen.sh build-aux/fuzz build-aux/librota.map build-aux/lint build-aux/packages \
	build-aux/quickstart .ci/run .clang-format .clang-tidy .gitattributes .gitignore \
	tests/linkage.sh $(srcdir)/docs/*.md
CLEANFILES =
BUILT_SOURCES =

check_PROGRAMS = tests/unit
TESTS = tests/unit tests/linkage.sh
tests_unit_SOURCES = tests/suite.c tests/suite.h
tests_unit_CPPFLAGS = $(AM_CPPFLAGS) -I$(srcdir)/tests -DSOURCE_DIR='"$(abs_srcdir)"' \
	-DBUILD_DIR='"$(abs_builddir)"'
tests_unit_CFLAGS = $(BASE_CFLAGS) -Wall $(CHECK_CFLAGS)
tests_unit_LDADD = $(PROGRAM_LIBS) $(CHECK_LIBS)

# make fuzz [FUZZ_SECONDS=60] [FUZZ_ONLY=distribution]
FUZZ_SECONDS = 60
fuzz: $(BUILT_SOURCES)
	FUZZ_SECONDS='$(FUZZ_SECONDS)' FUZZ_ONLY='$(FUZZ_ONLY)' \
	FUZZ_FLAGS='$(DEFS) -I. $(AM_CPPFLAGS) $(CPPFLAGS) $(BASE_CFLAGS)' \
	FUZZ_LIBS='$(LDFLAGS) $(SYSTEM_LIBS)' \
	$(srcdir)/build-aux/fuzz $(srcdir) $(libcore_la_SOURCES) $(libprogram_a_SOURCES)
.PHONY: fuzz

distclean-local:
	rm -rf fuzz

include build-aux/parts/core.am
include build-aux/parts/files.am
include build-aux/parts/random.am
include build-aux/parts/experiment.am
include build-aux/parts/cli.am
include build-aux/parts/studies.am
include build-aux/parts/teach.am
include build-aux/parts/overhead.am
