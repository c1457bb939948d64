// The RngStream class of L'Ecuyer, Simard, Chen and Kelton, over simrng's C functions.
// Programs include RngStream.h, which leads here. It is C++98, as many of them are.

#include "RngStream.h"

#ifndef SIMRNG_RNGSTREAM_HPP
#define SIMRNG_RNGSTREAM_HPP

#ifdef SIMRNG_RNGSTREAM_C
#error "SIMRNG_RNGSTREAM_C gives the name RngStream to the C pointer, so the class cannot have it"
#endif

#include <iostream>
#include <string>

class RngStream {
public:
    // Takes the package's next stream, 2^127 steps after the last. It is safe from many threads.
    RngStream(const char *name = "") : info_(), name_(name ? name : "") {
        point_at_name();
        simrng_RngStream_Begin(&info_);
    }

    // A copy gives the same numbers from here on, and uses up no stream.
    RngStream(const RngStream &other) : info_(other.info_), name_(other.name_) { point_at_name(); }

    RngStream &operator=(const RngStream &other) {
        name_ = other.name_;
        info_ = other.info_;
        point_at_name();
        return *this;
    }

    // Sets the start of the next stream to be constructed. The first three words must be below
    // 4294967087 and the rest below 4294944443, and neither half all 0. Otherwise it explains on
    // std::cerr, changes nothing and returns false.
    static bool SetPackageSeed(const unsigned long seed[6]) {
        return acceptable(seed) && RngStream_SetPackageSeed(const_cast<unsigned long *>(seed)) == 0;
    }

    // Restarts this stream from a seed, which is checked as by SetPackageSeed.
    bool SetSeed(const unsigned long seed[6]) {
        return acceptable(seed) && RngStream_SetSeed(&info_, const_cast<unsigned long *>(seed)) == 0;
    }

    void ResetStartStream() { RngStream_ResetStartStream(&info_); }
    void ResetStartSubstream() { RngStream_ResetStartSubstream(&info_); }
    void ResetNextSubstream() { RngStream_ResetNextSubstream(&info_); }
    void SetAntithetic(bool a) { RngStream_SetAntithetic(&info_, a); }
    void IncreasedPrecis(bool incp) { RngStream_IncreasedPrecis(&info_, incp); }

    // Moves by 2^e + c steps if e > 0, by c if e = 0, and by c - 2^-e if e < 0.
    void AdvanceState(long e, long c) { RngStream_AdvanceState(&info_, e, c); }

    void GetState(unsigned long seed[6]) const {
        // The C function wants a stream that it may write to, and this object may be const.
        RngStream_InfoState copy = info_;
        RngStream_GetState(&copy, seed);
    }

    void WriteState() const {
        write_title("The current state of the Rngstream");
        write_words("Cg", info_.Cg);
        std::cout << '\n';
    }

    void WriteStateFull() const {
        write_title("The RngStream");
        std::cout << "   anti = " << (info_.Anti ? "true" : "false") << '\n';
        std::cout << "   incPrec = " << (info_.IncPrec ? "true" : "false") << '\n';
        write_words("Ig", info_.Ig);
        write_words("Bg", info_.Bg);
        write_words("Cg", info_.Cg);
        std::cout << '\n';
    }

    double RandU01() { return RngStream_RandU01(&info_); }
    int RandInt(int i, int j) { return RngStream_RandInt(&info_, i, j); }

private:
    RngStream_InfoState info_;
    std::string name_;

    // The exit report reads the name through the struct.
    void point_at_name() { info_.name = const_cast<char *>(name_.c_str()); }

    static bool refuse(std::string::size_type stars, const std::string &reason) {
        const std::string rule(stars, '*');
        std::cerr << rule + "\nERROR: " + reason + '\n' + rule + "\n\n";
        return false;
    }

    // The C functions check too, but the class has its own wording and its own output stream.
    static bool acceptable(const unsigned long seed[6]) {
        if (!seed) return refuse(28, "The seed is NULL.");
        for (int i = 0; i < 6; ++i) {
            if (seed[i] < (i < 3 ? 4294967087UL : 4294944443UL)) continue;
            const std::string word = std::string("Seed[") + "012345"[i] + "] >= ";
            return i < 3 ? refuse(40, word + "4294967087, Seed is not set.")
                         : refuse(41, word + "4294944443, Seed is not set.");
        }
        if ((seed[0] | seed[1] | seed[2]) == 0) return refuse(28, "First 3 seeds = 0.");
        if ((seed[3] | seed[4] | seed[5]) == 0) return refuse(28, "Last 3 seeds = 0.");
        return true;
    }

    void write_title(const char *title) const {
        std::cout << title << (name_.empty() ? "" : " ") << name_ << ":\n";
    }

    static void write_words(const char *label, const double words[6]) {
        std::cout << "   " << label << " = { ";
        for (int i = 0; i < 6; ++i) {
            std::cout << static_cast<unsigned long>(words[i]) << (i < 5 ? ", " : " }\n");
        }
    }
};

#endif
