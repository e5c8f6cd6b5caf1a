#pragma once

#include "dsp/sources/ir_source.h"

#include <map>
#include <string>

namespace cauchy {

/// An impulse response described by a few numbers. docs/recipes.md lists the kinds and their keys.
struct Recipe {
    std::string kind;
    /// A key that is left out has its default.
    std::map<std::string, double> values;

    bool operator==(const Recipe&) const = default;
};

/// Throws Error for an unknown kind, an unknown key or a value out of range.
void checkRecipe(const Recipe& recipe);

/// The taps of the plainResponse() that a recipe describes: the same sound at every rate and on every
/// platform. Throws what checkRecipe() does, and Error for a rate outside minRateHz to maxRateHz.
[[nodiscard]] Audio synthesize(const Recipe& recipe, double rateHz);

extern const SourceKind recipeKind;
[[nodiscard]] std::unique_ptr<IrSource> makeSource(Recipe recipe);

} // namespace cauchy
