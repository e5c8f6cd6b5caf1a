#pragma once

// The expressions of Equalizer APO's If and Eval, and between backticks.

#include <map>
#include <string>
#include <string_view>
#include <variant>

namespace cauchy {

/// True and false are 1 and 0.
using ApoValue = std::variant<double, std::string>;
using ApoVariables = std::map<std::string, ApoValue, std::less<>>;

/// Throws Error, also for arrays and for what only Windows could answer.
[[nodiscard]] ApoValue evaluate(std::string_view expression, ApoVariables& variables);

[[nodiscard]] bool isTrue(const ApoValue& value);

/// Replaces each expression between backticks by its value.
[[nodiscard]] std::string withValues(std::string_view line, ApoVariables& variables);

} // namespace cauchy
