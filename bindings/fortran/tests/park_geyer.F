C     Runs a script of tests/vectors/rngs.tsv, given as arguments:
C     through the module if MODULE is defined, else by external names.
      PROGRAM SCRIPT
#ifdef MODULE
      USE SIMRNG
      INTEGER(SELECTED_INT_KIND(18)) N, I
#else
      DOUBLE PRECISION RANDOM
      EXTERNAL RANDOM
      INTEGER N, I
#endif
      DOUBLE PRECISION U
      CHARACTER(40) STEP
      INTEGER K
      DO 20 K = 1, COMMAND_ARGUMENT_COUNT()
         CALL GET_COMMAND_ARGUMENT(K, STEP)
         N = -1
         IF (INDEX(TRIM(STEP), ' ') .GT. 0) THEN
            READ (STEP(INDEX(STEP, ' '):), *) N
         END IF
         IF (STEP(1:3) .EQ. 'put') CALL PUTSEED(N)
         IF (STEP(1:5) .EQ. 'plant') CALL PLANTSEEDS(N)
         IF (STEP(1:6) .EQ. 'select') CALL SELECTSTREAM(N)
         IF (STEP(1:4) .EQ. 'skip') THEN
            DO 10 I = 1, N
               U = RANDOM()
   10       CONTINUE
         END IF
         IF (STEP .EQ. 'random') WRITE (*, '(ES25.17)') RANDOM()
         IF (STEP .EQ. 'test') CALL TESTRANDOM()
         IF (STEP .EQ. 'get') THEN
            CALL GETSEED(N)
            WRITE (*, '(I0)') N
         END IF
   20 CONTINUE
      END
