// MATLAB's MAT-file of level 5, which Octave and SciPy write too: one array of taps, and perhaps its rate.

#include "dsp/io/bytes.h"
#include "dsp/io/container.h"
#include "dsp/io/file_names.h"
#include "dsp/io/plain_text.h"
#include "dsp/readers/formats/formats.h"

#define ZLIB_CONST
#include <zlib.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <limits>

namespace cauchy {

namespace {

enum ElementType : std::uint64_t { singleType = 7, doubleType = 9, matrixType = 14, compressedType = 15 };

struct Element {
    std::uint64_t type = 0;
    std::string_view body;
};

struct Variable {
    std::string name;
    std::size_t rows = 0;
    Channel values; ///< column by column
};

class MatReader {
public:
    explicit MatReader(IrFile& file) : file_(file), bigEndian_(file.head().substr(126, 2) == "MI") {}

    /// Those that are real numbers.
    std::vector<Variable> variables() {
        std::vector<Variable> found;
        for (std::string_view rest = file_.bytes().substr(128); !rest.empty();) {
            Element element = take(rest);
            std::string inflated;
            if (element.type == compressedType) {
                std::string_view inner = inflated = inflateAll(element.body);
                element = take(inner);
            }
            if (std::optional<Variable> variable = variableIn(element))
                found.push_back(std::move(*variable));
        }
        return found;
    }

private:
    [[noreturn]] void failAsDamaged() const {
        file_.refuse("is a MATLAB file that is damaged, cut short or too large. Save the taps alone again.");
    }

    [[nodiscard]] std::uint64_t word(std::string_view bytes, std::size_t index) const {
        return numberAt(bytes, 4 * index, 4, bigEndian_);
    }

    /// An element of up to four bytes shares its eight with its type and size.
    Element take(std::string_view& rest) const {
        const bool isSmall = word(rest, 0) >> 16 != 0;
        const std::uint64_t type = word(rest, 0) & 0xFFFF,
                            size = isSmall ? word(rest, 0) >> 16 : word(rest, 1);
        const std::size_t start = isSmall ? 4 : 8;
        // libsndfile overstates the size of a matrix. One that is cut short shows it in its parts.
        if (rest.size() < start + (type == matrixType ? 0 : size))
            failAsDamaged();
        const Element element{type, rest.substr(start, size)};
        const std::size_t padded = type == compressedType ? start + size : (start + size + 7) / 8 * 8;
        rest.remove_prefix(std::min(padded, rest.size()));
        return element;
    }

    std::string inflateAll(std::string_view packed) {
        z_stream stream{.next_in = reinterpret_cast<const Bytef*>(packed.data()),
                        .avail_in = static_cast<uInt>(packed.size())};
        std::string bytes;
        int status = inflateInit(&stream);
        for (std::array<char, 1 << 14> block{}; status == Z_OK && inflatedBytes_ <= maxRawBytes;) {
            stream.next_out = reinterpret_cast<Bytef*>(block.data());
            stream.avail_out = block.size();
            status = inflate(&stream, Z_NO_FLUSH);
            bytes.append(block.data(), block.size() - stream.avail_out);
            inflatedBytes_ += block.size() - stream.avail_out;
        }
        inflateEnd(&stream);
        if (status != Z_STREAM_END)
            failAsDamaged();
        return bytes;
    }

    std::optional<Variable> variableIn(Element element) const {
        constexpr std::uint64_t doubleClass = 6, singleClass = 7, lastIntegerClass = 15, complexFlag = 0x800;
        if (element.type != matrixType || element.body.empty())
            return std::nullopt;
        const std::uint64_t flags = word(take(element.body).body, 0), kind = flags & 0xFF;
        if (kind < doubleClass || kind > lastIntegerClass)
            return std::nullopt;
        const std::string_view sizes = take(element.body).body;
        Variable variable{decodeText(take(element.body).body).value_or(""), word(sizes, 0)};
        if ((flags & complexFlag) != 0 || sizes.size() != 8)
            file_.refuse(
                text("is a MATLAB file whose ", excerpt(variable.name),
                     " is complex or has more than two dimensions. Save the taps alone, as real numbers."));
        // MATLAB packs whole doubles as integers. libsndfile's "wavedata" are samples, whatever their class.
        variable.values = valuesIn(take(element.body), (kind > singleClass && !namesRate(variable.name)) ||
                                                           variable.name == "wavedata");
        if (variable.values.size() != word(sizes, 0) * word(sizes, 1))
            failAsDamaged();
        return variable;
    }

    [[nodiscard]] Channel valuesIn(const Element& numbers, bool integersAreSamples) const {
        constexpr std::array<std::size_t, 14> widths{0, 1, 1, 2, 2, 4, 4, 4, 0, 8, 0, 0, 8, 8};
        const std::size_t width = numbers.type < widths.size() ? widths[numbers.type] : 0;
        if (width == 0)
            failAsDamaged();
        const bool isSigned = numbers.type % 2 == (numbers.type < singleType ? 1 : 0);
        const double half = std::ldexp(1.0, static_cast<int>(8 * width - 1));
        const auto valueOf = [&](std::uint64_t bits) -> double {
            if (numbers.type == singleType)
                return std::bit_cast<float>(static_cast<std::uint32_t>(bits));
            if (numbers.type == doubleType)
                return std::bit_cast<double>(bits);
            const std::size_t unused = 64 - 8 * width;
            const double whole =
                isSigned ? static_cast<double>(static_cast<std::int64_t>(bits << unused) >> unused)
                         : static_cast<double>(bits);
            return integersAreSamples ? whole / half - (isSigned ? 0 : 1) : whole;
        };
        Channel values(numbers.body.size() / width);
        for (std::size_t index = 0; index < values.size(); ++index) {
            const double value = valueOf(numberAt(numbers.body, index * width, width, bigEndian_));
            values[index] = std::abs(value) <= std::numeric_limits<float>::max()
                                ? static_cast<float>(value)
                                : std::numeric_limits<float>::infinity();
        }
        return values;
    }

    IrFile& file_;
    bool bigEndian_;
    std::size_t inflatedBytes_ = 0;
};

bool recognize(IrFile& file) {
    return (file.head().starts_with("MATLAB ") && contains(file.head().substr(0, 20), "MAT-file")) ||
           (lowerCaseExtension(file.path()) == ".mat" && !decodeText(file.head()) &&
            !isSoundFile(file.path()));
}

std::unique_ptr<IrSource> read(IrFile& file) {
    if (!file.head().starts_with("MATLAB 5.0") || file.head().size() < 128)
        file.refuse("is not a MATLAB file of version 5 to 7. Save it with -v7, or export it as WAV.");
    std::vector<Variable> variables = MatReader(file).variables();

    Recording recording{file.name(), "MATLAB"};
    std::erase_if(variables, [&](const Variable& variable) {
        const bool isRate = variable.values.size() == 1 && namesRate(variable.name);
        if (isRate)
            recording.audio.rateHz = variable.values.front();
        return isRate || variable.values.empty();
    });
    const bool hadChoice = variables.size() > 1;
    if (hadChoice)
        std::erase_if(variables, [](const Variable& variable) { return variable.values.size() == 1; });
    if (variables.size() != 1)
        file.refuse(text("is a MATLAB file with ", variables.size(),
                         " arrays of numbers. Save only the one that holds the taps, and its rate as fs."));
    const Variable& taps = variables.front();
    if (hadChoice)
        recording.notes.emplace_back(Note::Kind::variableChosen, file.name(), taps.name);

    // Time runs along the longer side.
    const std::size_t columns = taps.values.size() / taps.rows;
    const bool rowsAreChannels = taps.rows < columns;
    recording.audio.channels.resize(std::min(taps.rows, columns));
    for (std::size_t index = 0; index < taps.values.size(); ++index)
        recording.audio.channels[rowsAreChannels ? index % taps.rows : index / taps.rows].push_back(
            taps.values[index]);
    return makeSource(std::move(recording));
}

} // namespace

const Format formats::matlab{recognize, read};

} // namespace cauchy
