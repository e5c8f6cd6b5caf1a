#include "plugin/editor/panels/ir_chooser.h"

namespace cauchy::ui {

IrChooser::IrChooser(IrLoader& loader, const Browse& browse)
    : loader_(loader), previous_("Previous", "The previous impulse response in the folder, or the factory's"),
      name_("Browse", "Browse your impulse responses and EQ curves, or drop one on the window"),
      next_("Next", "The next impulse response in the folder, or the factory's") {
    previous_.showOnly(Icon::left);
    previous_.onClick = [this] { loader_.step(-1); };
    name_.setIcon(Icon::folder);
    name_.onClick = [this, browse] { browse(loader_.slot()); };
    next_.showOnly(Icon::right);
    next_.onClick = [this] { loader_.step(1); };
    for (const auto& [button, key] :
         {std::pair(&previous_, " (Left arrow)"), {&name_, " (B)"}, {&next_, " (Right arrow)"}}) {
        if (loader.slot() == Slot::first)
            button->setTooltip(button->getTooltip() + key);
        else
            button->setTitle(button->getTitle() + ", second IR");
        addAndMakeVisible(button);
    }
}

void IrChooser::show(const EffectStatus& status) {
    const EffectStatus::Asked& asked = status.askedFor(loader_.slot());
    const bool isLoading = asked.isLoading && !asked.files.empty();
    const SharedSource& source = status.sources()[loader_.slot()];
    name_.setPrefix(isLoading ? "Loading" : "");
    name_.setButtonText(toJuce(isLoading ? toUtf8(asked.files.front().filename())
                               : source  ? source->name()
                                         : "Choose a second IR"));
    name_.setDescription(name_.getButtonText());
}

void IrChooser::resized() {
    auto row = getLocalBounds();
    previous_.setBounds(row.removeFromLeft(getHeight()));
    next_.setBounds(row.removeFromRight(getHeight()));
    name_.setBounds(row.reduced(2, 0));
}

} // namespace cauchy::ui
