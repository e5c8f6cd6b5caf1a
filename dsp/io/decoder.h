#pragma once

// What SoundReader asks of each library or header that it reads with.

#include "dsp/core/note.h"
#include "dsp/core/speakers.h"

#include <cstddef>
#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <utility>

namespace cauchy {

/// See SoundReader's functions of the same names.
struct SoundFacts {
    double rateHz = 0;
    std::size_t channels = 0;
    std::optional<std::uint64_t> frames; ///< as stated
    bool framesAreEstimated = false;
    int integerBits = 0;
    std::string description;
    bool isBFormat = false;
    Speakers speakers; ///< none unless the file tells
};

/// Every failure is an Error.
class Decoder {
public:
    explicit Decoder(std::filesystem::path path) : path_(std::move(path)) {}
    virtual ~Decoder() = default;
    Decoder(const Decoder&) = delete;
    Decoder& operator=(const Decoder&) = delete;

    /// Returns fewer than `frames` only at the end.
    virtual std::size_t read(float* interleaved, std::size_t frames) = 0;

    /// Called once, after the last frame.
    virtual void finish() {}

    /// Adds the file's name as the note's first fact.
    void warn(Note note) {
        note.facts.insert(note.facts.begin(), toUtf8(path_.filename()));
        warnings.push_back(std::move(note));
    }

    [[nodiscard]] const std::filesystem::path& path() const { return path_; }

    SoundFacts facts;
    Notes warnings;

private:
    std::filesystem::path path_;
};

[[nodiscard]] std::unique_ptr<Decoder> openWithSndfile(const std::filesystem::path& path);
[[nodiscard]] std::unique_ptr<Decoder> openWavesIr(const std::filesystem::path& path);
[[nodiscard]] std::unique_ptr<Decoder> openWavPack(const std::filesystem::path& path);
[[nodiscard]] std::unique_ptr<Decoder> openWavStream(); ///< on standard input

} // namespace cauchy
