! Owning a C handle, in a language that can copy an object without telling it.
!
! allocate(source=), array constructors and OpenMP's firstprivate bypass defined assignment. So a
! handle sits in a cell that knows its own address: a stray copy can tell that it is one, and neither
! uses nor frees the handle. gfortran even makes such a copy of the result of defined assignment, when
! the generator is a component. So assignment gives a saved line, which is loaded at the first use.
module simrng_handles
  use simrng_arguments
  implicit none
  private
  public :: holder, adopt, release, copy, handle_of, quick_handle, borrow, saved_length, saved_line, &
    spec_length, spec_text, remember_threads

  type :: cell
    type(c_ptr) :: handle = c_null_ptr, home = c_null_ptr
  contains
    final :: free_cell
  end type

  type :: holder
    private
    ! At most one of these two is allocated.
    type(cell), allocatable :: live
    character(:), allocatable :: line
    character(:), allocatable :: spec
    ! A saved line does not record it.
    integer(c_int) :: threads = 1
  end type

  interface
    ! With no room to write, simrng_save changes nothing, so it can size a function's result.
    pure integer(c_size_t) function c_save_length(g, text, capacity) bind(c, name='simrng_save')
      import
      type(c_ptr), value :: g, text
      integer(c_size_t), value :: capacity
    end function
  end interface

contains

  pure logical function at_home(c)
    type(cell), intent(in), target :: c
    at_home = c_associated(c%home, c_loc(c))
  end function

  ! Elemental, since gfortran hands a plain finalizer with a target argument the wrong address.
  impure elemental subroutine free_cell(c)
    type(cell), intent(inout), target :: c
    if (at_home(c)) call c_free(c%handle)
    c%home = c_null_ptr
  end subroutine

  subroutine move_in(h, handle)
    type(holder), intent(inout), target :: h
    type(c_ptr), intent(in) :: handle
    allocate (h%live)
    h%live%handle = handle
    h%live%home = c_loc(h%live)
  end subroutine

  subroutine release(h)
    type(holder), intent(inout) :: h
    if (allocated(h%live)) deallocate (h%live)
    if (allocated(h%line)) deallocate (h%line)
    if (allocated(h%spec)) deallocate (h%spec)
    h%threads = 1
  end subroutine

  subroutine read_text(writer, handle, text)
    procedure(writes_text) :: writer
    type(c_ptr), intent(in) :: handle
    character(:), allocatable, intent(out) :: text
    character(kind=c_char) :: nothing(1)
    integer(c_size_t) :: n
    n = writer(handle, nothing, 0_c_size_t)
    allocate (character(n + 1) :: text)
    n = writer(handle, text, n + 1)
    text = text(:n)
  end subroutine

  ! Takes over the result of simrng_new or simrng_load, or notes why there is none.
  subroutine adopt(h, handle, status_if_null, p)
    type(holder), intent(inout) :: h
    type(c_ptr), intent(in) :: handle
    integer(c_int), intent(in) :: status_if_null
    type(problem), intent(inout) :: p
    if (c_associated(handle)) then
      call release(h)
      call move_in(h, handle)
      call read_text(c_spec, handle, h%spec)
    else
      call check(p, status_if_null)
    end if
  end subroutine

  subroutine remember_threads(h, threads)
    type(holder), intent(inout) :: h
    integer(c_int), intent(in) :: threads
    h%threads = threads
  end subroutine

  subroutine copy(to, from)
    type(holder), intent(inout) :: to
    type(holder), intent(in) :: from
    ! The two may be one object. gfortran then reads it again after the call, so nothing may be freed.
    if (c_associated(quick_handle(to), quick_handle(from))) return
    if (allocated(to%line) .and. allocated(from%line)) then
      if (to%line == from%line .and. to%threads == from%threads) return
    end if
    if (allocated(from%spec)) call insist_on_usable(from)
    call release(to)
    if (.not. allocated(from%spec)) return
    call saved_line(from, to%line)
    to%spec = from%spec
    to%threads = from%threads
  end subroutine

  ! The handle if it is ready for use, and otherwise null.
  pure type(c_ptr) function quick_handle(h)
    type(holder), intent(in) :: h
    quick_handle = c_null_ptr
    if (allocated(h%live)) then
      if (at_home(h%live)) quick_handle = h%live%handle
    end if
  end function

  subroutine check_usable(h, p)
    type(holder), intent(in) :: h
    type(problem), intent(inout) :: p
    if (allocated(h%line) .or. c_associated(quick_handle(h))) return
    if (allocated(h%live)) then
      call refuse(p, simrng_error_null, 'the generator was copied by source=, firstprivate or an array '// &
                  'constructor; copy it by assignment')
    else
      call refuse(p, simrng_error_null, 'the generator has not been started: call init or load')
    end if
  end subroutine

  subroutine insist_on_usable(h)
    type(holder), intent(in) :: h
    type(problem) :: p
    call check_usable(h, p)
    call deliver(p)
  end subroutine

  type(c_ptr) function handle_of(h, p)
    type(holder), intent(inout) :: h
    type(problem), intent(inout) :: p
    if (allocated(h%line)) then
      call move_in(h, borrow(h))
      deallocate (h%line)
      call check(p, c_set_threads(h%live%handle, h%threads))
    end if
    handle_of = quick_handle(h)
    if (.not. c_associated(handle_of)) call check_usable(h, p)
  end function

  ! A handle in the same state, for those who may not change the holder. The caller frees it.
  type(c_ptr) function borrow(h)
    type(holder), intent(in) :: h
    call insist_on_usable(h)
    if (allocated(h%line)) then
      borrow = c_load(h%line//c_null_char)
    else
      borrow = c_clone(quick_handle(h))
    end if
  end function

  pure integer function saved_length(h)
    type(holder), intent(in) :: h
    if (allocated(h%line)) then
      saved_length = len(h%line)
    else
      saved_length = int(c_save_length(quick_handle(h), c_null_ptr, 0_c_size_t))
    end if
  end function

  subroutine saved_line(h, line)
    type(holder), intent(in) :: h
    character(:), allocatable, intent(out) :: line
    call insist_on_usable(h)
    if (allocated(h%line)) then
      line = h%line
    else
      call read_text(c_save, quick_handle(h), line)
    end if
  end subroutine

  pure integer function spec_length(h)
    type(holder), intent(in) :: h
    spec_length = 0
    if (allocated(h%spec)) spec_length = len(h%spec)
  end function

  subroutine spec_text(h, text)
    type(holder), intent(in) :: h
    character(*), intent(out) :: text
    call insist_on_usable(h)
    text = h%spec
  end subroutine
end module simrng_handles
