#include "dsp/sources/recipe/recipe.h"
#include "dsp/sources/stored_parts.h"

namespace cauchy {
namespace {

class RecipeSource final : public SourceOf<Recipe> {
public:
    using SourceOf::SourceOf;

    const SourceKind& kind() const override { return recipeKind; }
    Notes notes() const override { return {}; }
    SourceFacts facts(const Bus& /*bus*/) const override { return {.format = "Synthesized"}; }

    std::string name() const override {
        std::string words = "Synthesized ";
        for (const char letter : content.kind) {
            const char small = std::tolower(letter, std::locale::classic());
            words += small == letter ? std::string{letter} : std::string{'-', small};
        }
        return words;
    }

    Response resolve(double rateHz, const Bus& /*bus*/, Phase /*eqPhase*/, Notes& /*notes*/) const override {
        return plainResponse(synthesize(content, rateHz));
    }

    Json store() const override {
        Json json{{"kind", content.kind}};
        for (const auto& [key, value] : content.values)
            json[key] = value;
        return json;
    }
};

std::unique_ptr<IrSource> restoreRecipe(const Json& json) {
    Recipe recipe{.kind = json.at("kind").get<std::string>()};
    for (const auto& member : json.items())
        if (member.key() != "kind")
            recipe.values[member.key()] = member.value().get<double>();
    checkRecipe(recipe);
    return makeSource(std::move(recipe));
}

} // namespace

const SourceKind recipeKind{"recipe", restoreRecipe};

std::unique_ptr<IrSource> makeSource(Recipe recipe) {
    return std::make_unique<RecipeSource>(std::move(recipe));
}

} // namespace cauchy
