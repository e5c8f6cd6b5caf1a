#include "plugin/editor/panels/ir_loader.h"

#include "dsp/core/text.h"
#include "dsp/io/file.h"
#include "dsp/model/preset_library.h"
#include "plugin/editor/panels/preset_button.h"

namespace cauchy::ui {

void IrLoader::load(const Files& files) {
    steps_ = 0;
    processor_.effect().submit(edits::loadFile({.files = files, .slot = slot_}));
}

void IrLoader::empty() {
    put([] { return nullptr; });
}

void IrLoader::put(std::function<SharedSource()> makeSource) {
    processor_.effect().submit(edits::replaceSource(slot_, std::move(makeSource)));
}

void IrLoader::open(const Files& files) {
    if (files.size() != 1 || !isPresetFile(files.front()))
        load(files);
    else if (slot_ == Slot::first)
        processor_.effect().submit(openPreset(files.front()));
    else
        put([file = files.front()] { return readPreset(file).sources.first; });
}

IrLoader::Files IrLoader::playing() const {
    const SharedSource source = processor_.effect().status().sources()[slot_];
    return source ? source->files : Files();
}

IrLoader::Files IrLoader::position() const {
    Files asked = processor_.effect().status().askedFor(slot_).files;
    return asked.empty() ? playing() : asked;
}

void IrLoader::askForFiles() {
    const Files from = position();
    picker_.open(
        {.title = slot_ == Slot::first ? "Open an impulse response" : "Open a second impulse response",
         .folder = from.empty() ? std::filesystem::path() : from.front().parent_path(),
         .allowsSeveral = true,
         .onChosen = [this](const Files& files) { open(files); }});
}

void IrLoader::step(int direction) {
    if (const Files from = position(); from.empty())
        stepThroughFactory(direction);
    else if (std::exchange(steps_, steps_ + direction) == 0)
        folder_.start([folder = from.front().parent_path()] { return irFilesIn(folder); });
}

void IrLoader::stepThroughFactory(int direction) {
    const int count = processor_.getNumPrograms();
    const bool isAlone = slot_ == Slot::first && !processor_.effect().status().sources().second;
    if (isAlone || (slot_ == Slot::first && factoryIr_ < 0))
        factoryIr_ = processor_.getCurrentProgram();
    factoryIr_ = (std::max(factoryIr_ + direction, -1) + count) % count;
    if (isAlone)
        processor_.chooseFactoryPreset(factoryIr_);
    else
        put([index = static_cast<std::size_t>(factoryIr_)] { return factoryPresets()[index].sources.first; });
}

void IrLoader::advance() {
    std::optional<Files> files = folder_.take();
    const int steps = files ? std::exchange(steps_, 0) : 0;
    const Files from = steps != 0 ? position() : Files();
    if (from.empty())
        return;
    if (files->empty()) {
        processor_.effect().setFailure(
            Failure{text("There are no impulse responses in ", inQuotes(from.front().parent_path()),
                         " to step through.")});
        return;
    }
    if (steps < 0)
        std::ranges::reverse(*files);
    const auto isOurs = [&from](const std::filesystem::path& file) {
        return std::ranges::count(from, file) > 0;
    };
    const auto next = std::find_if_not(std::ranges::find_if(*files, isOurs), files->end(), isOurs);
    load({(*files)[static_cast<std::size_t>(next - files->begin() + std::abs(steps) - 1) % files->size()]});
}

} // namespace cauchy::ui
