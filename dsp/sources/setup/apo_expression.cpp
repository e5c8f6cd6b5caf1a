#include "dsp/sources/setup/apo_expression.h"

#include "dsp/core/text.h"
#include "dsp/error.h"
#include "dsp/io/plain_text.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <iomanip>
#include <numbers>
#include <numeric>
#include <utility>

namespace cauchy {
namespace {

using std::size_t;

constexpr size_t maxStringBytes = 1 << 16;

std::string spelled(const ApoValue& value) {
    const auto* number = std::get_if<double>(&value);
    return number != nullptr ? text(std::setprecision(15), *number) : std::get<std::string>(value);
}

double numberIn(const ApoValue& value) {
    if (const auto* number = std::get_if<double>(&value))
        return *number;
    throw Error(excerpt(spelled(value)) + " is text, where a number must stand.");
}

struct Operator {
    std::string_view sign;
    int rank; ///< the higher binds more tightly
    double (*apply)(double, double);
};

constexpr int powerRank = 7;

/// A sign comes before any that it begins with.
constexpr std::array<Operator, 16> operators{{
    {"or", 1, [](double a, double b) -> double { return a != 0 || b != 0; }},
    {"||", 1, [](double a, double b) -> double { return a != 0 || b != 0; }},
    {"xor", 1, [](double a, double b) -> double { return (a != 0) != (b != 0); }},
    {"and", 2, [](double a, double b) -> double { return a != 0 && b != 0; }},
    {"&&", 2, [](double a, double b) -> double { return a != 0 && b != 0; }},
    {"==", 3, nullptr},
    {"!=", 3, nullptr},
    {"<=", 4, [](double a, double b) -> double { return a <= b; }},
    {">=", 4, [](double a, double b) -> double { return a >= b; }},
    {"<", 4, [](double a, double b) -> double { return a < b; }},
    {">", 4, [](double a, double b) -> double { return a > b; }},
    {"+", 5, [](double a, double b) { return a + b; }},
    {"-", 5, [](double a, double b) { return a - b; }},
    {"*", 6, [](double a, double b) { return a * b; }},
    {"/", 6, [](double a, double b) { return a / b; }},
    {"^", powerRank, [](double a, double b) { return std::pow(a, b); }},
}};

ApoValue combine(const Operator& op, const ApoValue& a, const ApoValue& b) {
    if (op.apply == nullptr)
        return (a == b) == (op.sign == "==") ? 1.0 : 0.0;
    if (op.sign != "+" || (std::holds_alternative<double>(a) && std::holds_alternative<double>(b)))
        return op.apply(numberIn(a), numberIn(b));
    std::string joined = spelled(a) + spelled(b);
    if (joined.size() > maxStringBytes)
        throw Error("a string grows too long.");
    return joined;
}

ApoValue call(std::string_view name, const std::vector<ApoValue>& arguments) {
    static const std::map<std::string_view, double (*)(double)> ofOneNumber{
        {"abs", [](double x) { return std::abs(x); }},   {"sqrt", [](double x) { return std::sqrt(x); }},
        {"sin", [](double x) { return std::sin(x); }},   {"sinh", [](double x) { return std::sinh(x); }},
        {"cos", [](double x) { return std::cos(x); }},   {"cosh", [](double x) { return std::cosh(x); }},
        {"tan", [](double x) { return std::tan(x); }},   {"tanh", [](double x) { return std::tanh(x); }},
        {"ln", [](double x) { return std::log(x); }},    {"log", [](double x) { return std::log(x); }},
        {"log2", [](double x) { return std::log2(x); }}, {"log10", [](double x) { return std::log10(x); }},
        {"exp", [](double x) { return std::exp(x); }},   {"not", [](double x) -> double { return x == 0; }}};
    if (ofOneNumber.contains(name) && arguments.size() == 1)
        return ofOneNumber.at(name)(numberIn(arguments[0]));
    if (!isOneOf(name, "min", "max", "sum"))
        throw Error(text("Cauchy has no function ", excerpt(name), " of ", arguments.size(),
                         " values. Write its result in its place."));
    std::vector<double> numbers(arguments.size());
    std::ranges::transform(arguments, numbers.begin(), numberIn);
    return name == "min"   ? std::ranges::min(numbers)
           : name == "max" ? std::ranges::max(numbers)
                           : std::accumulate(numbers.begin(), numbers.end(), 0.0);
}

/// Works out each part as it is read, but for the side of a ?: that is not taken.
class Evaluator {
public:
    Evaluator(std::string_view expression, ApoVariables& variables)
        : rest_(trim(expression)), variables_(variables) {}

    ApoValue all() {
        ApoValue value = assignment();
        while (take(";") && !rest_.empty())
            value = assignment();
        if (!rest_.empty())
            fail();
        return value;
    }

private:
    [[noreturn]] void fail() const {
        throw Error(rest_.empty() ? "the expression ends too soon."
                                  : text("Cauchy cannot work out the expression from ", excerpt(rest_),
                                         " on. Write its result in its place."));
    }

    std::string_view skip(size_t count) {
        const std::string_view skipped = rest_.substr(0, count);
        rest_ = trim(rest_.substr(skipped.size()));
        return skipped;
    }

    bool take(std::string_view sign) { return rest_.starts_with(sign) && !skip(sign.size()).empty(); }

    void expect(std::string_view sign) {
        if (!take(sign))
            fail();
    }

    std::string_view takeName() {
        const auto isInName = [](char c) { return isLetter(c) || isDigit(c) || c == '_'; };
        const auto end = std::ranges::find_if_not(rest_, isInName);
        return rest_.empty() || isDigit(rest_.front()) ? "" : skip(static_cast<size_t>(end - rest_.begin()));
    }

    [[nodiscard]] ApoValue valueOf(std::string_view name) const {
        if (const auto found = variables_.find(name); found != variables_.end())
            return found->second;
        if (isOneOf(name, "deviceName", "connectionName", "deviceGuid"))
            throw Error(text("Cauchy is no device of Windows, and has no ", name,
                             ". Keep only the lines for yours."));
        // A variable that was never set is 0, which is how a file asks whether another has set it.
        return name == "pi" ? std::numbers::pi : name == "e" ? std::numbers::e : name == "true" ? 1.0 : 0.0;
    }

    /// Bounds the recursion.
    template <typename Part>
    ApoValue nested(const Part& part, bool isTaken = true) {
        if (++depth_ > 100)
            throw Error("the expression nests too deeply.");
        const bool wasLive = std::exchange(isLive_, isLive_ && isTaken);
        ApoValue value = part();
        isLive_ = wasLive;
        --depth_;
        return value;
    }

    ApoValue inner(bool isTaken = true) {
        return nested([this] { return assignment(); }, isTaken);
    }

    ApoValue assignment() {
        const std::string_view start = rest_;
        if (const std::string_view name = takeName(); !name.empty() && !rest_.starts_with("=="))
            for (const std::string_view sign : {"=", "+=", "-=", "*=", "/="})
                if (take(sign))
                    return assign(name, sign.substr(0, sign.size() - 1), inner());
        rest_ = start;
        ApoValue value = binary(1);
        if (!take("?"))
            return value;
        const ApoValue ifTrue = inner(isTrue(value));
        expect(":");
        const ApoValue ifFalse = inner(!isTrue(value));
        return isTrue(value) ? ifTrue : ifFalse;
    }

    ApoValue assign(std::string_view name, std::string_view sign, ApoValue value) {
        if (isLive_ && !sign.empty())
            value = combine(*std::ranges::find(operators, sign, &Operator::sign), valueOf(name), value);
        if (isLive_)
            variables_[std::string(name)] = value;
        if (variables_.size() > 4096)
            throw Error("there are too many variables.");
        return value;
    }

    ApoValue binary(int leastRank) {
        ApoValue value = nested([this] { return operand(); });
        for (;;) {
            const auto op = std::ranges::find_if(
                operators, [this](const Operator& each) { return rest_.starts_with(each.sign); });
            if (op == operators.end() || op->rank < leastRank)
                return value;
            skip(op->sign.size());
            const ApoValue other = nested([&] { return binary(std::min(op->rank + 1, powerRank)); });
            value = isLive_ ? combine(*op, value, other) : 0.0;
        }
    }

    ApoValue operand() {
        if (take("-"))
            return -numberIn(binary(powerRank));
        if (take("+") || take("(float)"))
            return numberIn(binary(powerRank));
        if (take("(int)"))
            return std::trunc(numberIn(binary(powerRank)));
        if (take("(")) {
            ApoValue value = inner();
            expect(")");
            return value;
        }
        if (rest_.starts_with('"'))
            return quoted();
        const std::string_view name = takeName();
        if (name.empty())
            return number();
        if (!take("("))
            return isLive_ ? valueOf(name) : 0.0;
        std::vector<ApoValue> arguments{inner()};
        while (take(","))
            arguments.push_back(inner());
        expect(")");
        return isLive_ ? call(name, arguments) : 0.0;
    }

    ApoValue quoted() {
        std::string letters;
        size_t at = 1;
        for (; at < rest_.size() && rest_[at] != '"'; ++at)
            letters += rest_[at] == '\\' && at + 1 < rest_.size() ? rest_[++at] : rest_[at];
        skip(at);
        expect("\"");
        return letters;
    }

    ApoValue number() {
        size_t end = std::min(rest_.find_first_not_of("0123456789."), rest_.size());
        if (end + 1 < rest_.size() && (rest_[end] == 'e' || rest_[end] == 'E'))
            end = rest_.find_first_not_of("0123456789", end + 2);
        const std::optional<double> value = parseNumber(rest_.substr(0, end));
        if (!value)
            fail();
        skip(end);
        return *value;
    }

    std::string_view rest_;
    ApoVariables& variables_;
    int depth_ = 0;
    bool isLive_ = true;
};

} // namespace

ApoValue evaluate(std::string_view expression, ApoVariables& variables) {
    return Evaluator(expression, variables).all();
}

bool isTrue(const ApoValue& value) {
    return value != ApoValue(0.0) && !isOneOf(spelled(value), "", "0", "false");
}

std::string withValues(std::string_view line, ApoVariables& variables) {
    std::string filled;
    for (size_t open = line.find('`'); open != std::string_view::npos; open = line.find('`')) {
        const size_t close = line.find('`', open + 1);
        if (close == std::string_view::npos)
            throw Error("an expression has no closing backtick.");
        filled.append(line.substr(0, open))
            .append(spelled(evaluate(line.substr(open + 1, close - open - 1), variables)));
        if (filled.size() > maxStringBytes)
            throw Error("the line grows too long.");
        line.remove_prefix(close + 1);
    }
    return filled.append(line);
}

} // namespace cauchy
