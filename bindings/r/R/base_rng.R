# The two ways to put a stream behind runif, rgamma and sample.

# `displaced`: R's kind and seed before simrng_use. `lent`, `lent_at`: what simrng_to_r last gave R, and when.
remembered <- new.env()

random_seed <- function() get0(".Random.seed", globalenv(), inherits = FALSE)

# A child of mclapply starts with no .Random.seed, and R then seeds from the clock at the first draw.
is_seeding_from_clock <- function() is.null(random_seed()) && !identical(sys.function(sys.nframe() - 1), set.seed)

# RNGkind draws once from the kind that it leaves, so the way out of "user-supplied" is by assignment.
restore_r <- function(before) {
  if (is.null(before$seed)) {
    # A code with no state: the Twister, with the present kinds of normal and sample.
    assign(".Random.seed", c(random_seed(), 10403L)[1] %/% 100L * 100L + 3L, envir = globalenv())
    RNGkind(before$kind)
    rm(".Random.seed", envir = globalenv())
  } else {
    assign(".Random.seed", before$seed, envir = globalenv())
    RNGkind()
  }
}

simrng_use <- function(g) {
  if (!is.null(g)) simrng_spec(g)
  before <- list(seed = random_seed(), kind = RNGkind()[1])
  in_use <- before$kind == "user-supplied"
  previous <- .Call(C_let_go)
  if (!in_use) remembered$displaced <- before
  if (is.null(g)) {
    if (in_use) restore_r(if (is.null(remembered$displaced)) list(kind = "default") else remembered$displaced)
  } else {
    if (!in_use || is.null(before$seed)) RNGkind("user-supplied")
    if (!.Call(C_use, g)) {
      restore_r(before)
      stop("R takes its user-supplied generator from another package: load simrng after it", call. = FALSE)
    }
  }
  invisible(if (in_use) previous)
}

cpu_seconds <- function() sum(proc.time()[c("user.self", "sys.self")])

simrng_to_r <- function(g) {
  if (simrng_spec(g) != "mrg32k3a") {
    stop("R can run only mrg32k3a, not ", simrng_spec(g), "; simrng_use takes any generator", call. = FALSE)
  }
  words <- as.numeric(simrng_state(g))
  remembered$lent <- simrng_set_antithetic(simrng_clone(g), FALSE)
  remembered$lent_at <- cpu_seconds()
  # R shows the word 2^31 as NA.
  signed <- as.integer(ifelse(words == 2^31, NA, words - 2^32 * (words > 2^31)))
  simrng_use(NULL)
  RNGkind("L'Ecuyer-CMRG")
  assign(".Random.seed", c(random_seed()[1], signed), envir = globalenv())
  invisible(g)
}

simrng_from_r <- function(seed = get(".Random.seed", globalenv())) {
  words <- ifelse(is.na(seed), 2^31, doubles(seed, "seed"))
  g <- simrng_new(paste0("mrg32k3a:rstate=", paste(sprintf("%.17g", words), collapse = "/")))
  lent <- remembered$lent
  if (is.null(lent) || !identical(seed, random_seed())) return(g)

  # R may have been seeded since, so the state must be found on the stream. R takes over 4 ns a step.
  remembered$lent <- NULL
  reach <- (cpu_seconds() - remembered$lent_at + 0.05) / 4e-9
  steps <- .Call(C_steps_between, simrng_state(lent), simrng_state(g), ceiling(min(reach, 2^32)))
  if (!is.na(steps) && identical(simrng_state(simrng_advance(lent, steps)), simrng_state(g))) {
    remembered$lent <- simrng_clone(lent)
    remembered$lent_at <- cpu_seconds()
    return(lent)
  }
  if (reach > 2^32) {
    warning("R's state is not within 2^32 steps of the last simrng_to_r, so it starts a stream 0", call. = FALSE)
  }
  g
}
