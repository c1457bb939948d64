! Park and Geyer's calls as plain external procedures, for code without modules. Compile this after
! simrng.f90, with the program's flags: INTEGER and DOUBLE PRECISION then mean the same on both sides.

double precision function random()
  use simrng, only: next => Random
  implicit none
  random = next()
end function

subroutine putseed(x)
  use simrng, only: put => PutSeed
  implicit none
  integer, intent(in) :: x
  call put(x)
end subroutine

subroutine getseed(x)
  use simrng, only: get => GetSeed
  implicit none
  integer, intent(out) :: x
  call get(x)
end subroutine

subroutine plantseeds(x)
  use simrng, only: plant => PlantSeeds
  implicit none
  integer, intent(in) :: x
  call plant(x)
end subroutine

subroutine selectstream(index)
  use simrng, only: choose => SelectStream
  implicit none
  integer, intent(in) :: index
  call choose(index)
end subroutine

subroutine testrandom()
  use simrng, only: test => TestRandom
  implicit none
  call test()
end subroutine
