#pragma once

#include "dsp/core/note.h"
#include "dsp/response/response.h"
#include "dsp/signal/fir_design.h"

#include <nlohmann/json_fwd.hpp>

#include <concepts>
#include <filesystem>
#include <memory>
#include <utility>

namespace cauchy {

class IrSource;

/// A row of the table in kinds.cpp.
struct SourceKind {
    std::string_view key; ///< the member of a preset that holds it: never to change

    /// Undoes IrSource::store(). Throws Error, or the JSON library's exception for a member that is wrong.
    std::unique_ptr<IrSource> (*restore)(const nlohmann::ordered_json& stored);
};

/// Who said what the sample rate is.
enum class RateOrigin { file, user, name, host };

/// What the window and `info` say of a source. What it leaves at 0 or empty is read from its Response.
struct SourceFacts {
    enum class LayoutChoice { none, channels, loudspeakers };

    std::string format;           ///< such as "WAV, 24-bit PCM"
    std::string caption = format; ///< of its waveform
    std::size_t channels = 0;
    std::string layout;
    LayoutChoice layoutChoice = LayoutChoice::none;
    double rateHz = 0;
    RateOrigin rateOrigin = RateOrigin::file;
    bool usesEqPhase = false;
    bool mayBePartOfSet = false; ///< such as the left file of a pair
};

/// An impulse response as the user gave it: a recording, a recipe, a curve. Every engine is built from this
/// original. Once it is shared it never changes.
class IrSource {
public:
    virtual ~IrSource() = default;

    [[nodiscard]] virtual const SourceKind& kind() const = 0;
    [[nodiscard]] virtual nlohmann::ordered_json store() const = 0;

    [[nodiscard]] virtual std::string name() const = 0;
    [[nodiscard]] virtual SourceFacts facts(const Bus& bus) const = 0;

    /// What reading it had to assume, or found odd.
    [[nodiscard]] virtual Notes notes() const = 0;

    /// Its taps on this bus. What is designed or synthesized is made at this rate; a recording keeps its own.
    /// `notes` begins as notes(), and ends as all that is to be said of the result. Throws Error.
    [[nodiscard]] virtual Response resolve(double rateHz, const Bus& bus, Phase eqPhase,
                                           Notes& notes) const = 0;

    /// The rate that resolve() gives when it is asked for this one. Throws Error.
    [[nodiscard]] virtual double ownRateHz(double rateHz) const { return rateHz; }

    /// The outputs that it has whatever the bus, as a crossover does, or else none. Throws Error.
    [[nodiscard]] virtual Speakers ownOutputs(double /*rateHz*/) const { return {}; }

    /// Throws Error if it could run in no format. It builds nothing.
    virtual void check() const {}

    /// The memory that its samples take.
    [[nodiscard]] virtual std::size_t sampleBytes() const { return 0; }

    /// For what only one kind can do, such as as<Recording>(). Null if it is of another kind.
    template <typename Content>
    [[nodiscard]] const Content* as() const;
    template <typename Content>
    [[nodiscard]] Content* as();

    /// A kind whose content cannot be compared equals nothing.
    [[nodiscard]] bool operator==(const IrSource& other) const {
        return files == other.files && hasContentOf(other);
    }

    /// Where it came from, for stepping through that folder. The sound never depends on these files again.
    std::vector<std::filesystem::path> files;

private:
    [[nodiscard]] virtual bool hasContentOf(const IrSource& other) const = 0;
};

/// What each kind derives from. Its content is a plain value.
template <typename Content>
class SourceOf : public IrSource {
public:
    explicit SourceOf(Content own) : content(std::move(own)) {}

    Content content;

private:
    bool hasContentOf([[maybe_unused]] const IrSource& other) const final {
        if constexpr (std::equality_comparable<Content>)
            return other.as<Content>() != nullptr && *other.as<Content>() == content;
        else
            return false;
    }
};

template <typename Content>
const Content* IrSource::as() const {
    const auto* typed = dynamic_cast<const SourceOf<Content>*>(this);
    return typed != nullptr ? &typed->content : nullptr;
}

template <typename Content>
Content* IrSource::as() {
    return const_cast<Content*>(std::as_const(*this).as<Content>());
}

using SharedSource = std::shared_ptr<const IrSource>;

/// The two slots. The second may be empty.
struct Sources {
    SharedSource first;
    SharedSource second;

    [[nodiscard]] const SharedSource& operator[](Slot slot) const {
        return slot == Slot::first ? first : second;
    }

    /// With another source in one slot. Null empties the slot, unless that would leave no source at all.
    [[nodiscard]] Sources with(Slot slot, const SharedSource& source) const {
        if (slot == Slot::second)
            return {first, source};
        return source ? Sources{source, second} : Sources{second ? second : first};
    }

    void check() const {
        first->check();
        if (second)
            second->check();
    }

    bool operator==(const Sources&) const = default;
};

} // namespace cauchy
