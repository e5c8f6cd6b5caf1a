#pragma once

#include "dsp/core/audio.h"
#include "dsp/core/decibels.h"
#include "tests/support/catch.h"
#include "tests/support/scratch_folder.h"
#include "tests/support/signals.h"

#include <sndfile.hh>

namespace cauchy::test {

inline Audio realIr(const char* name) {
    SndfileHandle file((*realIrFolder() / name).string());
    REQUIRE(file.frames() > 0);
    Audio ir{static_cast<double>(file.samplerate()), {}};
    ir.channels.resize(static_cast<std::size_t>(file.channels()));
    for (Channel frame(ir.channels.size()); file.readf(frame.data(), 1) == 1;)
        for (std::size_t i = 0; i < frame.size(); ++i)
            ir.channels[i].push_back(frame[i]);
    return ir;
}

inline double levelDb(const Audio& ir, double hz, std::size_t path = 0) {
    return gainToDb(std::abs(responseAt(ir.channels[path], hz, ir.rateHz)));
}

/// The greatest difference in level from 20 Hz to `topHz`, wherever `expected` is within 60 dB of its top.
inline double worstDifferenceDb(const Audio& actual, const Audio& expected, double topHz) {
    double worstDb = 0;
    for (std::size_t path = 0; path < expected.channels.size(); ++path) {
        std::vector<std::pair<double, double>> curve;
        double topDb = silenceDb;
        for (double hz = topHz; hz >= 20;) {
            curve.emplace_back(hz, levelDb(expected, hz, path));
            topDb = std::max(topDb, curve.back().second);
            hz -= std::min(hz / 10, 97.0);
        }
        for (const auto& [hz, db] : curve)
            if (db > topDb - 60)
                worstDb = std::max(worstDb, std::abs(levelDb(actual, hz, path) - db));
    }
    return worstDb;
}

} // namespace cauchy::test
