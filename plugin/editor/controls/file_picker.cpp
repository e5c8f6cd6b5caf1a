#include "plugin/editor/controls/file_picker.h"

#include "dsp/core/text.h"
#include "dsp/error.h"

namespace cauchy::ui {

void FilePicker::open(const Request& request) {
    using Browser = juce::FileBrowserComponent;
    const int flags = Browser::openMode |
                      (request.asksForFolder ? Browser::canSelectDirectories : Browser::canSelectFiles) |
                      (request.allowsSeveral ? Browser::canSelectMultipleItems : 0);
    const auto pathOf = [](const juce::File& file) {
        return pathFromUtf8(file.getFullPathName().toStdString());
    };
    juce::File folder = request.folder.is_absolute() ? juce::File(toUtf8(request.folder)) : juce::File();
    if (!folder.isDirectory())
        folder = juce::File::getSpecialLocation(juce::File::userHomeDirectory);

    if (juce::FileChooser::isPlatformDialogAvailable()) {
        chooser_ = std::make_unique<juce::FileChooser>(request.title, folder, request.patterns);
        chooser_->launchAsync(flags, [request, pathOf](const juce::FileChooser& chooser) {
            Files files;
            for (const juce::File& file : chooser.getResults())
                files.push_back(pathOf(file));
            if (!files.empty())
                request.onChosen(files);
        });
        return;
    }

    dialog_.close();
    browser_.reset();
    filter_ = {request.patterns, "*", {}};
    browser_ = std::make_unique<Browser>(flags, folder, &filter_, nullptr);
    browser_->addListener(this);
    browser_->setSize(1, 350);
    const auto onConfirm = [this, request, pathOf] {
        Files files;
        for (int index = 0; index < browser_->getNumSelectedFiles(); ++index)
            if (const juce::File file = browser_->getSelectedFile(index);
                request.asksForFolder ? file.isDirectory() : file.existsAsFile())
                files.push_back(pathOf(file));
        if (files.empty())
            throw Error(request.asksForFolder ? "Choose a folder first." : "Choose a file first.");
        request.onChosen(files);
    };
    dialog_.ask(
        {request.title, {}, request.asksForFolder ? "Choose" : "Open", onConfirm, browser_.get(), 600});
    browser_->sendLookAndFeelChange();
}

} // namespace cauchy::ui
