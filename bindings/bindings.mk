# Fortran ships as source, since .mod files and default kinds belong to one compiler and its flags.

STAGED += share/simrng/simrng.f90 share/simrng/simrng_external.f90 share/simrng/rngs_external.f90

# Each part uses those before it.
FORTRAN_PARTS := $(addprefix bindings/fortran/module/,c_api.f90 arguments.f90 handles.f90 fills.f90 generator.f90 library.f90)

$(STAGE)/share/simrng/simrng.f90: bindings/fortran/module/expand.awk $(FORTRAN_PARTS)
	@mkdir -p $(@D) && awk -f $^ > $@

$(STAGE)/share/simrng/%_external.f90: bindings/fortran/%_external.f90
	@mkdir -p $(@D) && cp $< $@
