! Runs a script from stdin on one generator; tests/languages/script.rs has the commands. Small
! numbers are passed as default integers and double precision, whatever the flags make of those.
program driver
  use, intrinsic :: iso_fortran_env, only: int64, real32, real64
  use simrng
  implicit none
  integer, parameter :: wide = selected_int_kind(30)
  character(*), parameter :: integers = '(*(i0, :, 1x))', reals = '(*(es25.17e3, :, 1x))'
  type(simrng_generator) :: g
  character(20000) :: line
  character(1000) :: message
  integer :: stat, gap

  do
    read (*, '(a)', iostat=stat) line
    if (stat /= 0) exit
    gap = index(line, ' ')
    if (line(:5) == 'fill_') then
      call fill(line(6:gap - 1), line(gap + 1:))
    else
      call answer(line(:gap - 1), line(gap + 1:))
    end if
    if (stat /= 0) print '(2a)', 'error ', trim(message)
  end do

contains

  elemental integer(wide) function unsigned(word)
    integer(int64), intent(in) :: word
    unsigned = modulo(int(word, wide), 2_wide**64)
  end function

  function words(text)
    character(*), intent(in) :: text
    integer(int64), allocatable :: words(:)
    integer(wide), allocatable :: values(:)
    integer :: i
    allocate (values(count([(text(i:i) == ' ', i=1, len_trim(text))]) + 1))
    read (text, *) values
    words = int(merge(values - 2_wide**64, values, values >= 2_wide**63), int64)
  end function

  subroutine answer(command, rest)
    character(*), intent(in) :: command, rest
    integer(int64) :: low, high, k
    double precision :: a, b
    real(real64) :: x
    select case (command)
    case ('state'); print integers, unsigned(g%state())
    case ('spec'); print '(a)', g%spec()
    case ('save'); print '(a)', g%save()
    case ('where'); print integers, unsigned([g%stream(), g%substream()])
    case ('version'); print '(a)', simrng_version()
    case ('simd'); print '(a)', simrng_simd()
    case ('raw'); print integers, unsigned(g%raw())
    case ('bits32'); print integers, g%bits32()
    case ('bits64'); print integers, unsigned(g%bits64())
    case ('u01'); print reals, g%u01()
    case ('u01f'); print reals, real(g%u01f(), real64)
    case ('int')
      read (rest, *) low, high
      k = g%int(low, high, stat, message)
      if (stat == 0) print integers, k
    case ('uniform', 'exponential', 'normal')
      read (rest, *) a
      if (command /= 'exponential') read (rest, *) a, b
      if (command == 'uniform') x = g%uniform(a, b, stat, message)
      if (command == 'exponential') x = g%exponential(a, stat, message)
      if (command == 'normal') x = g%normal(a, b, stat, message)
      if (stat == 0) print reals, x
    case default
      call change(command, rest)
      if (stat == 0) print '(a)', 'ok'
    end select
  end subroutine

  subroutine change(command, rest)
    character(*), intent(in) :: command, rest
    type(simrng_generator) :: copy
    integer(int64) :: w(2)
    integer :: small(2)
    select case (command)
    case ('new'); call g%init(rest, stat, message)
    case ('load'); call g%load(rest, stat, message)
    case ('copy')
      copy = g
      call g%advance(1)
      g = copy
    case ('seed'); w(:1) = words(rest); call g%seed(w(1), stat, message)
    case ('set_state'); call g%set_state(words(rest), stat, message)
    case ('select'); w = words(rest); call g%select(w(1), w(2), stat, message)
    case ('select_name'); call g%select_name(rest, stat, message)
    case ('next_substream'); call g%next_substream(stat, message)
    case ('reset_substream'); call g%reset_substream(stat, message)
    case ('reset_stream'); call g%reset_stream(stat, message)
    case ('advance'); read (rest, *) w(1); call g%advance(w(1), stat, message)
    case ('advance_pow2'); read (rest, *) small; call g%advance_pow2(small(1), small(2), stat, message)
    case ('antithetic'); call g%set_antithetic(rest == '1', stat, message)
    case ('threads'); read (rest, *) small(1); call g%set_threads(small(1), stat, message)
    case default; error stop 'unknown command'
    end select
  end subroutine

  subroutine fill(what, rest)
    character(*), intent(in) :: what, rest
    double precision, allocatable :: x(:)
    real(real32), allocatable :: single(:)
    integer(int64), allocatable :: k(:)
    integer(int64) :: low, high
    double precision :: a, b
    integer :: n
    read (rest, *) n
    allocate (x(n), single(n), k(n))
    select case (what)
    case ('raw'); call g%fill_raw(k, stat, message)
    case ('int'); read (rest, *) n, low, high; call g%fill_int(k, low, high, stat, message)
    case ('u01'); call g%fill(x, stat, message)
    case ('u01f'); call g%fill(single, stat, message); x = single
    case ('uniform'); read (rest, *) n, a, b; call g%fill_uniform(x, a, b, stat, message)
    case ('exponential'); read (rest, *) n, a; call g%fill_exponential(x, a, stat, message)
    case ('normal'); read (rest, *) n, a, b; call g%fill_normal(x, a, b, stat, message)
    case default; error stop 'unknown fill'
    end select
    if (stat /= 0) return
    select case (what)
    case ('raw'); print integers, unsigned(k(max(1, n - 4):))
    case ('int'); print integers, k(max(1, n - 4):)
    case default; print reals, x(max(1, n - 4):)
    end select
  end subroutine
end program
