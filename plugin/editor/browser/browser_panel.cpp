#include "plugin/editor/browser/browser_panel.h"

#include "dsp/core/text.h"

namespace cauchy::ui {
namespace {

/// A file that was only passed on the way to another is not worth remembering.
constexpr double secondsToBeRecent = 3;
constexpr double secondsBetweenReads = 2;
constexpr int searchIndent = 30;

bool isListKey(const juce::KeyPress& key) {
    using Key = juce::KeyPress;
    return key == Key::upKey || key == Key::downKey || key == Key::pageUpKey || key == Key::pageDownKey ||
           key == Key::returnKey || key == Key('d', juce::ModifierKeys::commandModifier, 0);
}

} // namespace

bool BrowserPanel::SearchField::keyPressed(const juce::KeyPress& key) {
    const bool isForOthers =
        isEmpty() && (key == juce::KeyPress::spaceKey ||
                      (key.getModifiers().isCommandDown() &&
                       key != juce::KeyPress('v', juce::ModifierKeys::commandModifier, 0)));
    return !isListKey(key) && key != juce::KeyPress::escapeKey && !isForOthers && TextEditor::keyPressed(key);
}

bool BrowserPanel::SearchField::keyStateChanged(bool isKeyDown) {
    return !isEmpty() && TextEditor::keyStateChanged(isKeyDown);
}

BrowserPanel::BrowserPanel(Processor& processor, IrLoader& first, IrLoader& second, FilePicker& picker)
    : effect_(processor.effect()), loaders_{&first, &second}, playing_(first.position()) {
    setTitle("Browser");
    describeControl(search_, "Search", "Type parts of a file's or its folders' names, in any order");
    search_.setFont(font(Type::label));
    search_.setJustification(juce::Justification::centredLeft);
    search_.setIndents(searchIndent, 0);
    search_.setPopupMenuEnabled(false);
    search_.onTextChange = [this] {
        showRows();
        list_.setVerticalPosition(0);
        if (search_.isEmpty())
            showPlaying();
    };
    close_.showOnly(Icon::close);
    close_.onClick = [this] { close(); };
    int index = 0;
    for (Tab& tab : tabs_) {
        tab.onClick = [this, own = static_cast<List>(index++)] { choose(own); };
        addAndMakeVisible(tab);
    }
    for (const Slot slot : {Slot::first, Slot::second}) {
        Tab& tab = slots_[static_cast<std::size_t>(slot)];
        tab.setAccent(colours::ir);
        tab.onClick = [this, slot] { open(slot); };
        addChildComponent(tab);
    }
    addFolder_.setIcon(Icon::plus);
    addFolder_.setAccent(colours::ir);
    addFolder_.onClick = [this, &picker] {
        picker.open({.title = "Add a folder of impulse responses",
                     .folder = playing_.empty() ? std::filesystem::path() : playing_.front().parent_path(),
                     .asksForFolder = true,
                     .onChosen = [this](const FilePicker::Files& folders) { addFolder(folders.front()); }});
    };
    openFile_.onClick = [this] { loader().askForFiles(); };
    for (Component* part :
         std::initializer_list<Component*>{&search_, &close_, &list_, &addFolder_, &openFile_})
        addAndMakeVisible(part);
}

BrowserPanel::~BrowserPanel() {
    noteRecent();
}

void BrowserPanel::show(const EffectStatus& status) {
    const bool hasSecond = status.sources().second != nullptr;
    if (std::exchange(hasSecond_, hasSecond) != hasSecond)
        showSlots();
    list_.repaint();
}

void BrowserPanel::showSlots() {
    for (Tab& tab : slots_) {
        tab.setVisible(hasSecond_ || slot_ == Slot::second);
        tab.setToggleState(&tab - slots_.data() == static_cast<int>(slot_), juce::dontSendNotification);
    }
    resized();
    repaint();
}

void BrowserPanel::open(Slot slot) {
    if (slot != slot_) {
        noteRecent();
        slot_ = slot;
        playing_ = loader().position();
    }
    showSlots();
    if (!isVisible()) {
        library_.reread();
        library_.rescan();
        setVisible(true);
        getParentComponent()->resized();
    }
    choose(shown_);
    if (isShowing())
        search_.grabKeyboardFocus();
}

void BrowserPanel::close() {
    if (hasKeyboardFocus(true))
        getParentComponent()->grabKeyboardFocus();
    setVisible(false);
    getParentComponent()->resized();
}

void BrowserPanel::addFolder(const std::filesystem::path& folder) {
    const std::string path = toUtf8((folder / "").lexically_normal().parent_path());
    library_.add(List::folders, path);
    open_.insert(path);
    search_.clear();
    shown_ = List::folders;
    open(isVisible() ? slot_ : Slot::first);
}

void BrowserPanel::choose(List list) {
    shown_ = list;
    for (Tab& tab : tabs_)
        tab.setToggleState(&tab - tabs_.data() == static_cast<int>(list), juce::dontSendNotification);
    if (list == List::recent)
        noteRecent();
    showRows();
    showPlaying();
    owesShowingPlaying_ = library_.isBusy();
}

void BrowserPanel::advance(double elapsedSeconds) {
    followPlaying(elapsedSeconds);
    if (isVisible() && (secondsSinceRead_ += elapsedSeconds) > secondsBetweenReads) {
        secondsSinceRead_ = 0;
        library_.reread();
    }
    if (library_.update() && isVisible()) {
        showRows();
        // Someone who has never opened the browser is not told of a list that they do not know.
        const std::string& complaint = library_.complaint();
        if (std::exchange(complaint_, complaint) != complaint && !complaint.empty())
            effect_.setFailure(Failure{complaint_});
    }
    if (owesShowingPlaying_ && !library_.isBusy()) {
        owesShowingPlaying_ = false;
        showPlaying();
    }
}

void BrowserPanel::followPlaying(double elapsedSeconds) {
    if (IrLoader::Files files = loader().position(); files != playing_) {
        playing_ = std::move(files);
        // The recent files keep their order while they are being tried.
        secondsPlayed_ = isVisible() && shown_ == List::recent ? std::nullopt : std::optional(0.0);
        if (isVisible())
            showPlaying();
    } else if (secondsPlayed_ && (*secondsPlayed_ += elapsedSeconds) > secondsToBeRecent) {
        noteRecent();
    }
}

void BrowserPanel::noteRecent() {
    if (std::exchange(secondsPlayed_, std::nullopt) && !playing_.empty() && playing_ == loader().playing())
        library_.add(List::recent, toUtf8(playing_.front()));
}

void BrowserPanel::showRows() {
    const Search search(search_.getText().toStdString());
    const bool isTree = shown_ == List::folders && search.isEmpty();
    std::vector<Entry> singles;
    Rows rows;
    if (shown_ == List::folders) {
        rows = isTree ? library_.index()->tree(open_) : library_.index()->find(search);
    } else {
        for (const std::string& path : library_.paths(shown_))
            singles.push_back(Entry::ofFile(path));
        for (const Entry& entry : singles)
            if (search.finds(entry.searchText))
                rows.push_back(&entry);
    }
    list_.show(std::move(rows), isTree);
    singles_ = std::move(singles);
    index_ = library_.index();
    addFolder_.setStyle(library_.paths(List::folders).empty() ? Button::Style::primary
                                                              : Button::Style::raised);
    setDescription(whyEmpty());
    repaint();
}

void BrowserPanel::showPlaying() {
    const IrLibrary::Paths& roots = library_.paths(List::folders);
    if (open_.empty() && roots.size() == 1)
        open_.insert(roots.front());
    const std::filesystem::path file = playing_.empty() ? std::filesystem::path() : playing_.front();
    if (shown_ == List::folders && search_.isEmpty())
        for (auto folder = file.parent_path(); folder.has_relative_path(); folder = folder.parent_path())
            open_.insert(toUtf8(folder));
    showRows();
    list_.select(toUtf8(file));
}

bool BrowserPanel::isFavourite(const Entry& file) const {
    return library_.has(List::favourites, file.path);
}

bool BrowserPanel::isPlaying(const Entry& file) const {
    return std::ranges::count(loader().playing(), pathFromUtf8(file.path)) > 0;
}

void BrowserPanel::play(Entry file) {
    owesShowingPlaying_ = false;
    loader().load({pathFromUtf8(file.path)});
}

void BrowserPanel::flipOpen(Entry folder) {
    if (open_.erase(folder.path) == 0)
        open_.insert(std::move(folder.path));
    showRows();
}

void BrowserPanel::flipFavourite(Entry file) {
    if (isFavourite(file))
        library_.remove(List::favourites, file.path);
    else
        library_.add(List::favourites, file.path);
}

bool BrowserPanel::keyPressed(const juce::KeyPress& key) {
    const auto giveKeyTo = [&key](juce::Component& part) {
        if (part.isShowing())
            part.grabKeyboardFocus();
        return part.keyPressed(key);
    };
    if (isListKey(key))
        return giveKeyTo(list_);
    if (key == juce::KeyPress::escapeKey) {
        search_.isEmpty() ? close() : search_.setText({});
        return true;
    }
    const juce::ModifierKeys modifiers = key.getModifiers();
    const bool isTyping = (key.getTextCharacter() > ' ' && key != juce::KeyPress::deleteKey &&
                           !modifiers.isCommandDown() && !modifiers.isAltDown()) ||
                          key == juce::KeyPress::backspaceKey;
    return isTyping && giveKeyTo(search_);
}

juce::String BrowserPanel::whyEmpty() const {
    if (!list_.rows().empty())
        return {};
    if (shown_ == List::folders && library_.paths(List::folders).empty())
        return library_.isBusy() ? ""
                                 : "Add the folders that hold your impulse responses, or drop them on the "
                                   "window. Then search "
                                   "them all, and try each with the arrow keys.";
    if (shown_ == List::folders && library_.isScanning())
        return "Reading your folders...";
    if (!search_.isEmpty())
        return "No name has all of these words.";
    return shown_ == List::favourites ? "Click the star beside a file to keep it here."
                                      : "The files that you listen to will be listed here.";
}

void BrowserPanel::paint(juce::Graphics& g) {
    drawPanel(g, getLocalBounds());
    g.setColour(colours::outline.withAlpha(0.5F));
    for (const int y : {list_.getY() - 4, list_.getBottom() + 3})
        g.fillRect(gap, y, getWidth() - 2 * gap, 1);
    if (const Tab& first = slots_.front(); first.isVisible())
        drawText(g, "Load into", first.getBounds().withLeft(gap + 10), Type::label, colours::faintText);
    paragraph(getDescription(), list_.getWidth() - 4 * gap, colours::dimText)
        .draw(g, list_.getBounds().reduced(2 * gap).toFloat());
}

void BrowserPanel::paintOverChildren(juce::Graphics& g) {
    auto row = search_.getBounds();
    drawIcon(g, Icon::search, row.removeFromLeft(searchIndent), colours::faintText);
    if (search_.isEmpty())
        drawText(g,
                 index_ && index_->isCutShort ? text("Search the first ", FolderIndex::maxFiles, " files")
                                              : "Search",
                 row.withTrimmedLeft(3), Type::label, colours::faintText);
}

void BrowserPanel::resized() {
    auto area = getLocalBounds().reduced(gap);
    auto row = area.removeFromTop(controlHeight);
    placeRight(row, close_, 4);
    search_.setBounds(row);
    row = area.removeFromTop(24 + 2 * gap).reduced(0, gap);
    for (Tab& tab : tabs_)
        placeLeft(row, tab, 2);
    row = area.removeFromBottom(controlHeight);
    addFolder_.setBounds(row.removeFromLeft((row.getWidth() + 2 * gap) / 2));
    openFile_.setBounds(row.withTrimmedLeft(gap));
    if (slots_.front().isVisible()) {
        row = area.removeFromBottom(24 + gap).withHeight(24);
        placeRight(row, slots_[1], 2);
        placeRight(row, slots_[0]);
    }
    list_.setBounds(area.withTrimmedTop(4).withTrimmedBottom(gap + 4).expanded(2, 0));
}

} // namespace cauchy::ui
