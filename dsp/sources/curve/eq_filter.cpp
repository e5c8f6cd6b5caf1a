#include "dsp/sources/curve/eq_filter.h"

#include "dsp/core/text.h"
#include "dsp/error.h"
#include "dsp/io/plain_text.h"

#include <array>
#include <cmath>
#include <numbers>

namespace cauchy {

namespace {

using Type = EqFilter::Type;

/// Words and numbers, whether or not spaces part them: "Fc 105Hz".
class Words {
public:
    explicit Words(std::string_view text) : rest_(trim(text)) {}

    [[nodiscard]] bool empty() const { return rest_.empty(); }
    [[nodiscard]] std::string_view rest() const { return rest_; }
    [[nodiscard]] bool atNumber() const { return !empty() && contains("+-.0123456789", rest_.substr(0, 1)); }

    /// Takes the next word if it is `expected`, in any case.
    bool take(std::string_view expected) {
        const std::size_t length = expected.size();
        if (lowerCase(rest_.substr(0, length)) != expected ||
            (length < rest_.size() && isLetter(rest_[length])))
            return false;
        takeFirst(length);
        return true;
    }

    std::string_view takeWord() { return takeFirst(rest_.find_first_of(" \t")); }
    std::string_view takeDigits() { return takeFirst(rest_.find_first_not_of("+-.,0123456789eE")); }

    double takeNumber() {
        const std::string_view from = rest_;
        if (const std::optional<double> value = parseNumber(takeDigits()))
            return *value;
        throw Error(
            text("a number is missing at ", from.empty() ? "the end" : excerpt(from), ". Correct the line."));
    }

private:
    std::string_view takeFirst(std::size_t length) {
        const std::string_view taken = rest_.substr(0, length);
        rest_ = trim(rest_.substr(taken.size()));
        return taken;
    }

    std::string_view rest_;
};

double inRange(std::string_view what, double value, double low, double high) {
    if (!(value >= low && value <= high))
        throw Error(text(what, " is ", value, ". Give a value from ", low, " to ", high, "."));
    return value;
}

double takeGainDb(Words& words) {
    const double gainDb = inRange("the gain in dB", words.takeNumber(), -200, 100);
    words.take("db");
    return gainDb;
}

/// REW groups thousands in the user's manner: "1,250", "1.250" or "1 250".
double takeHz(Words& words, std::string_view wholeLine) {
    std::string digits(words.takeDigits());
    if (Words ahead = words; ahead.atNumber() && digits.size() <= 2 && ahead.takeDigits().size() >= 3)
        digits += words.takeDigits();
    if (const std::size_t first = digits.find_first_of(".,"); first != digits.find_last_of(".,"))
        if (digits.find_last_of(".,") == first + 4)
            digits.erase(first, 1);
    const double value = Words(digits).takeNumber();
    if (!parseNumber(digits))
        throw Error(text(excerpt(digits), " is not a frequency. Correct the line."));
    if (words.take("khz"))
        return value * 1000;
    if (!words.take("hz") && words.take("h")) // the example that comes with Equalizer APO has "100H z"
        words.take("z");

    const std::size_t mark = digits.find_first_of(".,");
    const bool mayBeGrouped =
        mark != std::string::npos && mark + 4 == digits.size() && value >= 1 && value <= 24;
    if (!mayBeGrouped)
        return value;
    if (value >= 10 && !contains(wholeLine, digits[mark] == '.' ? "," : "."))
        throw Error(text("Fc ", digits, " may mean ", value, " Hz or ", value * 1000,
                         " Hz. Write it as one of those."));
    return value * 1000;
}

/// REW spells some types in two words, as "LS Q" and "All pass". A Q before a number is a parameter.
std::string takeTypeName(Words& words) {
    std::string name(words.takeWord());
    if (Words ahead = words; ahead.take("pass") || (ahead.take("q") && !ahead.atNumber()))
        name += text(' ', words.takeWord());
    return name;
}

Type typeNamed(std::string_view word) {
    constexpr std::array<std::pair<std::string_view, Type>, 13> types{{
        {"pk,peq,modal", Type::peak},
        {"ls,lsc,lsq,ls q", Type::lowShelf},
        {"hs,hsc,hsq,hs q", Type::highShelf},
        {"lp,lpq,lp q", Type::lowPass},
        {"hp,hpq,hp q", Type::highPass},
        {"bp", Type::bandPass},
        {"no,notch,notch q", Type::notch},
        {"ap,ap2,all pass", Type::allPass},
        {"lp1", Type::firstOrderLowPass},
        {"hp1", Type::firstOrderHighPass},
        {"ap1", Type::firstOrderAllPass},
        {"l-t", Type::linkwitzTransform},
        {"iir", Type::coefficients},
    }};
    for (const auto& [names, type] : types)
        for (const std::string_view name : split(names, ","))
            if (name == lowerCase(word))
                return type;
    throw Error(text("the filter type ", excerpt(word),
                     " is not supported. Turn it OFF, or export the filters as an impulse response."));
}

/// "Order 1 Coefficients b0 b1 a0 a1".
EqFilter takeCoefficients(Words& words) {
    const double order = words.take("order") ? inRange("the order", words.takeNumber(), 1, 32) : 0;
    EqFilter filter{.type = Type::coefficients};
    if (words.take("coefficients"))
        while (!words.empty())
            filter.coefficients.push_back(words.takeNumber());
    if (order == 0 || order != std::floor(order) ||
        static_cast<double>(filter.coefficients.size()) != 2 * (order + 1))
        throw Error("a filter of type IIR needs an Order N, and Coefficients b0 to bN and a0 to aN. Correct "
                    "the line.");
    if (!isStable(filter))
        throw Error("the filter is unstable. Check the order and the signs of its coefficients.");
    return filter;
}

struct Parameters {
    std::optional<double> hz, gainDb, q, octaves, slopeDb, targetHz, targetQ;
};

Parameters takeParameters(Words& words, std::string_view wholeLine) {
    Parameters found;
    const auto set = [](std::optional<double>& parameter, double value) {
        if (parameter)
            throw Error("a parameter is given twice. Put each filter on a line of its own.");
        parameter = value;
    };
    if (words.atNumber()) {
        found.slopeDb = inRange("the slope in dB", words.takeNumber(), 0.1, 48);
        words.take("db");
    }
    while (!words.empty()) {
        const std::string_view rest = words.rest();
        if (words.take("fc")) {
            set(found.hz, takeHz(words, wholeLine));
        } else if (words.take("gain")) {
            set(found.gainDb, takeGainDb(words));
        } else if (words.take("q")) {
            set(found.q, words.takeNumber());
        } else if (words.take("fp")) {
            set(found.targetHz, inRange("Fp", takeHz(words, wholeLine), 1, 192000));
        } else if (words.take("qp")) {
            set(found.targetQ, inRange("Qp", words.takeNumber(), 0.001, 1000));
        } else if (words.take("bw") && words.take("oct")) {
            set(found.octaves, inRange("the bandwidth in octaves", words.takeNumber(), 0.001, 20));
        } else if (words.take("t60") && words.take("target")) { // REW has already turned it into the Q
            words.takeNumber();
            words.take("ms");
        } else {
            throw Error(text(excerpt(rest), " is not understood. Use Fc, Gain, Q and BW Oct."));
        }
    }
    return found;
}

/// The Audio EQ Cookbook ties a shelf's slope S to its Q by 1/Q² = (A + 1/A)(1/S - 1) + 2.
void shapeShelf(EqFilter& filter, const Parameters& given, bool centred) {
    constexpr double defaultSlope = 0.9, steepestPlainSlopeDb = 12;
    const double amplitude = std::pow(10.0, filter.gainDb / 40);
    const double spread = amplitude + 1 / amplitude;
    double inverseSlope = given.slopeDb ? steepestPlainSlopeDb / *given.slopeDb : 1 / defaultSlope;
    if (given.q)
        inverseSlope = (1 / (*given.q * *given.q) - 2) / spread + 1;
    filter.q = given.q.value_or(1 / std::sqrt(spread * (inverseSlope - 1) + 2));
    if (!std::isfinite(filter.q))
        throw Error("the slope is too steep for this gain. Use 12 dB or less.");

    // Plain LS and HS with a slope or a Q name the corner, where the shelf's straight middle would reach its
    // top.
    if (!centred && (given.slopeDb || given.q)) {
        const double ratio = std::pow(10.0, std::abs(filter.gainDb) / 80 * inverseSlope);
        const double centreHz = filter.type == Type::lowShelf ? filter.hz * ratio : filter.hz / ratio;
        filter.hz = inRange("the shelf's centre in Hz", centreHz, 0.01, 1e6);
    }
}

} // namespace

std::optional<EqFilter> parseEqFilter(std::string_view parameters) {
    Words words(parameters);
    if (lowerCase(words.rest()).starts_with("none"))
        return std::nullopt;
    const std::string typeName = takeTypeName(words);
    const Type type = typeNamed(typeName);
    if (type == Type::coefficients)
        return takeCoefficients(words);
    const Parameters given = takeParameters(words, parameters);
    const bool isShelf = type == Type::lowShelf || type == Type::highShelf;
    const bool hasGain = isShelf || type == Type::peak;
    if (given.gainDb == 0 && (given.hz == 0 || (hasGain && given.q == 0)))
        return std::nullopt;
    inRange("Fc", given.hz.value_or(1), 1, 192000);
    inRange("Q", given.q.value_or(1), 0.001, 1000);

    const auto require = [&](bool met, std::string_view rule) {
        if (!met)
            throw Error(text("a filter of type ", typeName, " ", rule, ". Correct the line."));
    };
    require(given.hz.has_value(), "needs Fc");
    require(given.gainDb || !hasGain, "needs Gain");
    require(hasGain || given.gainDb.value_or(0) == 0, "takes no Gain");
    require(type != Type::peak || given.q || given.octaves, "needs Q or BW Oct");
    require(isShelf ? !given.octaves : !given.slopeDb, isShelf ? "takes no bandwidth" : "takes no slope");
    require(!given.q || !(given.octaves || given.slopeDb), "takes a Q or another width, not both");
    const bool isTransform = type == Type::linkwitzTransform;
    require(isTransform ? given.q && given.targetHz && given.targetQ : !given.targetHz && !given.targetQ,
            isTransform ? "needs Q, Fp and Qp" : "takes no Fp or Qp");

    const double defaultQ = type == Type::notch ? 30 : std::numbers::sqrt2 / 2;
    EqFilter filter{type,
                    *given.hz,
                    given.gainDb.value_or(0),
                    given.q.value_or(defaultQ),
                    given.octaves.value_or(0),
                    given.targetHz.value_or(0),
                    given.targetQ.value_or(0)};
    if (isShelf)
        shapeShelf(filter, given, typeName.size() > 2);
    return filter;
}

/// Schur and Cohn's test: each step down in order must have a reflection below 1.
bool isStable(const EqFilter& filter) {
    for (std::vector a(filter.denominator().begin(), filter.denominator().end()); a.size() > 1;
         a.pop_back()) {
        const double reflection = a.back() / a.front();
        if (!(std::abs(reflection) < 1))
            return false;
        const std::vector reversed(a.rbegin(), a.rend());
        for (std::size_t index = 0; index < a.size(); ++index)
            a[index] -= reflection * reversed[index];
    }
    return true;
}

double parseEqGainDb(std::string_view level) {
    Words words(level);
    const double gainDb = takeGainDb(words);
    if (!words.empty())
        throw Error(text(excerpt(level), " is not a level. Write it like \"-6.2 dB\"."));
    return gainDb;
}

} // namespace cauchy
