#include "dsp/sources/recipe/demo_sound.h"

#include "dsp/core/decibels.h"
#include "dsp/signal/biquad.h"
#include "dsp/signal/edit.h"
#include "dsp/signal/resample.h"
#include "dsp/sources/recipe/random.h"

#include <array>
#include <cmath>
#include <complex>
#include <numbers>

namespace cauchy {
namespace {

constexpr double demoHz = 48000;
constexpr double loopSeconds = 8;
constexpr double stepSeconds = loopSeconds / 32;
using std::numbers::pi;

struct Pluck {
    double step;
    int midiNote;
    double lengthSteps;
    double level;
};

/// Two phrases, over A minor and then over F and G, each stopped dead so that a reverb stands alone.
constexpr std::array<Pluck, 24> notes{{
    {0, 45, 5, 1},         {1, 57, 2, 0.6},      {2, 64, 2, 0.7},     {3, 71, 1, 0.6},
    {4, 72, 2, 0.8},       {6, 76, 1, 0.7},      {7, 71, 1, 0.6},     {8, 45, 1.2, 0.8},
    {8.05, 60, 1.1, 0.5},  {8.1, 64, 1.1, 0.5},  {8.15, 69, 1, 0.7},  {16, 41, 4, 1},
    {17, 57, 2, 0.6},      {18, 64, 2, 0.7},     {19, 69, 1, 0.7},    {20, 43, 4, 0.9},
    {21, 62, 2, 0.6},      {22, 67, 1, 0.7},     {23, 71, 1, 0.7},    {24, 48, 1.2, 0.9},
    {24.05, 55, 1.1, 0.5}, {24.1, 64, 1.1, 0.5}, {24.15, 67, 1, 0.5}, {24.2, 72, 1, 0.7},
}};

void addRinging(Channel& sound, double hz, double level, double decaySeconds) {
    const std::complex<double> turn = std::polar(dbToGain(-60 / decaySeconds / demoHz), 2 * pi * hz / demoHz);
    std::complex<double> phasor = level;
    for (float& sample :
         std::span(sound).first(std::min(sound.size(), framesIn(1.5 * decaySeconds, demoHz)))) {
        sample += static_cast<float>(phasor.imag());
        phasor *= turn;
    }
}

/// A slightly stiff string, plucked near its end and then damped.
Channel pluck(const Pluck& note) {
    Channel sound(framesIn(note.lengthSteps * stepSeconds, demoHz));
    const double pitchHz = 440 * std::exp2((note.midiNote - 69) / 12.0);
    for (int partial = 1; partial <= 24 && partial * pitchHz < 12000; ++partial) {
        const double hz = partial * pitchHz * std::sqrt(1 + 4e-5 * partial * partial);
        addRinging(sound, hz, note.level * std::sin(0.17 * pi * partial) / std::pow(partial, 1.3),
                   3 / (1 + hz / 700));
    }
    fadeIn(sound, framesIn(0.001, demoHz));
    fadeOut(sound, framesIn(0.06, demoHz));
    return sound;
}

Channel noiseBurst(double centreHz, double decaySeconds, double level, Random& random) {
    Channel sound(framesIn(decaySeconds, demoHz));
    for (std::size_t i = 0; i < sound.size(); ++i)
        sound[i] = static_cast<float>(level * random.noise() *
                                      dbToGain(-60 * static_cast<double>(i) / demoHz / decaySeconds));
    applyBiquads(std::array{Biquad::bandPass(centreHz, 0.8, demoHz)}, sound);
    return sound;
}

Channel rimShot(Random& random) {
    Channel sound = noiseBurst(2800, 0.12, 1.8, random);
    addRinging(sound, 470, 0.6, 0.08);
    addRinging(sound, 1660, 0.5, 0.05);
    return sound;
}

Channel bassDrum() {
    Channel sound(framesIn(0.3, demoHz));
    addRinging(sound, 58, 0.9, 0.2);
    addRinging(sound, 131, 0.4, 0.07);
    return sound;
}

} // namespace

Audio demoSound(double rateHz) {
    Channel loop(framesIn(loopSeconds, demoHz));
    const auto play = [&loop](double step, const Channel& sound) {
        const std::size_t start = framesIn(0.01 + step * stepSeconds, demoHz);
        for (std::size_t i = 0; i < sound.size(); ++i)
            loop[start + i] += sound[i];
    };
    for (const Pluck& note : notes)
        play(note.step, pluck(note));
    Random random(1);
    for (const int phrase : {0, 16}) {
        play(phrase, bassDrum());
        play(phrase + 8, bassDrum());
        play(phrase + 4, rimShot(random));
        play(phrase + 12, rimShot(random));
        for (int step = 1; step < 8; ++step)
            play(phrase + step, noiseBurst(9000, 0.07, step % 2 == 0 ? 0.3 : 0.16, random));
    }
    Audio sound = resampleSound({demoHz, {std::move(loop)}}, rateHz);
    scale(sound, dbToGain(-9) / findPeak(sound).magnitude);
    return sound;
}

} // namespace cauchy
