// The .conf of jconvolver and fconvolver. mcfx_convolver's has the same commands and one more, and needs no
// /convolver/new.

#include "dsp/sources/setup/terms.h"

#include <cmath>
#include <numbers>
#include <set>
#include <utility>

namespace cauchy {
namespace {

using std::size_t;

constexpr size_t anyFrames = UINT32_MAX;

/// The ideal filter under the raised cosine that jconvolver gives it. Its centre is at half its length.
Channel hilbertFilter(size_t length) {
    const size_t centre = length / 2;
    Channel taps(length);
    for (size_t distance = 1; distance < centre; distance += 2) {
        const double angle = std::numbers::pi * static_cast<double>(distance);
        const double window = 0.43 + 0.57 * std::cos(angle / static_cast<double>(centre));
        taps[centre - distance] = static_cast<float>(2 / angle * window);
        taps[centre + distance] = -taps[centre - distance];
    }
    return taps;
}

class ConfReader {
public:
    ConfReader(const SetupFile& file, const Opener& open, Notes& notes)
        : file_(file), open_(open), notes_(notes) {}

    void read(const Line& line) {
        rest_ = line.text;
        lineNumber_ = line.number;
        const std::string_view command = word();
        if (command == "/convolver/new")
            declare();
        else if (command == "/cd")
            folder_ = fileName() + '/';
        else if (command == "/impulse/read")
            readImpulse();
        else if (command == "/impulse/packedmatrix")
            readMatrix();
        else if (command == "/impulse/dirac" || command == "/impulse/hilbert")
            makeImpulse(command == "/impulse/hilbert");
        else if (command == "/impulse/copy")
            copy();
        else if (!command.starts_with('#') &&
                 !isOneOf(command, "/input/name", "/output/name", "/jack/client", "/jack/server"))
            throw Error(excerpt(command) + " is no command of jconvolver. Correct it, or put # before it.");
    }

    /// A copy shares even what was added to its original later.
    SetupTerms finish() {
        std::multimap<Ends, SetupTerm> originals;
        for (const SetupTerm& term : terms_.terms)
            originals.emplace(term.ends, term);
        for (const auto& [copy, original] : copies_)
            for (auto [each, end] = originals.equal_range(original); each != end; ++each)
                terms_.add({copy, each->second.taps, each->second.gain, each->second.delayFrames});
        terms_.bus = {plainSpeakers(inputs_), plainSpeakers(outputs_)};
        return std::move(terms_);
    }

private:
    std::string_view word() {
        const std::string_view first = rest_.substr(0, rest_.find_first_of(" \t"));
        rest_ = trim(rest_.substr(first.size()));
        return first;
    }

    size_t frames(std::string_view what) { return wholeNumber(word(), what, 0, anyFrames); }

    double gain() {
        const std::string_view digits = word();
        if (const std::optional<double> number = parseNumber(digits))
            return *number;
        throw Error(text("the gain is ", excerpt(digits), ". Give a factor, such as 0.5."));
    }

    Ends ends() {
        const size_t input = wholeNumber(word(), "the input", 1, isDeclared_ ? inputs_ : maxSpeakers);
        return {input - 1, wholeNumber(word(), "the output", 1, isDeclared_ ? outputs_ : maxSpeakers) - 1};
    }

    /// In quotation marks, or up to a comment, with or without a backslash before each space.
    std::string fileName() {
        if (rest_.empty())
            throw Error("a name is missing at the end of the line.");
        if (rest_.front() == '"' || rest_.front() == '\'')
            return std::string(rest_.substr(1, rest_.find(rest_.front(), 1) - 1));
        std::string name(trim(rest_.substr(0, std::min(rest_.find(" #"), rest_.find("\t#")))));
        for (size_t at = name.find("\\ "); at != std::string::npos; at = name.find("\\ ", at))
            name.erase(at, 1);
        return name;
    }

    const SetupFile& sound() {
        const std::string name = fileName();
        return open_(file_, name.starts_with('/') ? name : folder_ + name, Holding::sound);
    }

    void declare() {
        if (isDeclared_ || !used_.empty())
            throw Error("/convolver/new must come once, before any impulse. Move or remove the line.");
        inputs_ = wholeNumber(word(), "the count of inputs", 1, maxSpeakers);
        outputs_ = wholeNumber(word(), "the count of outputs", 1, maxSpeakers);
        frames("the partition size");
        maxFrames_ = wholeNumber(word(), "the greatest length", 1, anyFrames);
        isDeclared_ = true;
    }

    void use(Ends path) {
        inputs_ = std::max(inputs_, path.input + 1);
        outputs_ = std::max(outputs_, path.output + 1);
        used_.insert(path);
    }

    void add(SetupTerm term) {
        if (copies_.contains(term.ends))
            throw Error("this path is a copy of another, and takes no impulse of its own.");
        use(term.ends);
        if (const size_t room = maxFrames_ - std::min(maxFrames_, term.delayFrames);
            term.taps.size() > room) {
            term.taps = term.taps.first(room);
            if (!std::exchange(isCut_, true))
                notes_.emplace_back(Note::Kind::impulseCut, file_.name, lineNumber_, maxFrames_);
        }
        if (!term.taps.empty())
            terms_.add(term);
    }

    /// A length of 0 is all that there is.
    static std::span<const float> part(std::span<const float> taps, size_t offset, size_t length) {
        if (offset >= taps.size())
            throw Error(text("the offset lies beyond the ", taps.size(), " frames that there are."));
        taps = taps.subspan(offset);
        return length == 0 ? taps : taps.first(std::min(length, taps.size()));
    }

    void readImpulse() {
        SetupTerm term{.ends = ends(), .gain = gain(), .delayFrames = frames("the delay")};
        const size_t offset = frames("the offset");
        const size_t length = frames("the length");
        const size_t channel = wholeNumber(word(), "the channel", 1, maxIrChannels) - 1;
        term.taps = part(terms_.tapsOf(sound(), channel), offset, length);
        add(term);
    }

    /// Each channel is an output, and holds the filters of all inputs, one after another.
    void readMatrix() {
        const size_t inputs = wholeNumber(word(), "the count of inputs", 1, maxSpeakers);
        SetupTerm term{.gain = gain(), .delayFrames = frames("the delay")};
        const size_t offset = frames("the offset");
        const size_t length = frames("the length");
        const SetupFile& file = sound();
        const size_t outputs = file.sound.channels.size(), each = file.sound.frames() / inputs;
        if (outputs > maxSpeakers || each * inputs != file.sound.frames())
            throw Error(text('"', file.name, "\" is no matrix of ", inputs, " inputs. Correct their count."));
        for (size_t path = 0; path < inputs * outputs; ++path) {
            term.ends = {path / outputs, path % outputs};
            term.taps = part(terms_.tapsOf(file, term.ends.output).subspan(term.ends.input * each, each),
                             offset, length);
            add(term);
        }
    }

    void makeImpulse(bool isHilbert) {
        static constexpr float one = 1;
        SetupTerm term{ends(), {&one, 1}, gain(), frames("the delay")};
        if (isHilbert) {
            const size_t length = wholeNumber(word(), "the length", 64, 65536);
            if (term.delayFrames < length / 2)
                throw Error("the delay of a Hilbert filter must be at least half its length. Raise it.");
            checkResponseSize(terms_.hilbertFilters.size(), length);
            Channel& taps = terms_.hilbertFilters[length];
            if (taps.empty())
                taps = hilbertFilter(length);
            term.taps = taps;
            term.delayFrames -= length / 2;
        }
        add(term);
    }

    void copy() {
        const Ends to = ends();
        const Ends from = ends();
        if (used_.contains(to) || !used_.contains(from))
            throw Error("a copy must go to a path that is empty, from one that is not. Correct the numbers.");
        use(to);
        copies_.emplace(to, copies_.contains(from) ? copies_.at(from) : from);
    }

    const SetupFile& file_;
    const Opener& open_;
    Notes& notes_;
    std::string_view rest_; // of the line
    size_t lineNumber_ = 0;
    std::string folder_;
    bool isDeclared_ = false;
    bool isCut_ = false;
    size_t inputs_ = 0;
    size_t outputs_ = 0;
    size_t maxFrames_ = anyFrames;
    std::set<Ends> used_;
    std::map<Ends, Ends> copies_;
    SetupTerms terms_;
};

} // namespace

bool isJconvolverConf(std::string_view text) {
    LineReader lines(text);
    while (const auto line = lines.next())
        if (line->text.starts_with("/convolver/new") || line->text.starts_with("/impulse/"))
            return true;
    return false;
}

SetupTerms readJconvolverConf(const SetupFile& file, const Opener& open, Notes& notes) {
    ConfReader reader(file, open, notes);
    LineReader lines(file.text);
    while (const auto line = lines.next())
        atLine(file, line->number, [&] { reader.read(*line); });
    return reader.finish();
}

} // namespace cauchy
