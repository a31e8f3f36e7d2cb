#include "engine/io/npy.h"

#include "engine/support/errors.h"

#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cstring>
#include <istream>
#include <ostream>
#include <sstream>

namespace fluxscope {
namespace {

constexpr std::string_view magic = "\x93NUMPY";
constexpr char nativeOrder = std::endian::native == std::endian::little ? '<' : '>';

using Shape = std::vector<std::int64_t>;

std::string describe(const Shape& shape)
{
    return fmt::format("({})", fmt::join(shape, ", "));
}

/// Visits (variable, site) in the file's order: the last index runs fastest in C order, the
/// first in Fortran order.
template <typename Visitor>
void forEachEntry(const Grid& grid, int variableCount, bool fortranOrder, Visitor&& visit)
{
    const Box sites = grid.allSites();
    if (fortranOrder) {
        sites.forEach([&](const Index& site) {
            for (int variable = 0; variable < variableCount; ++variable) {
                visit(variable, site);
            }
        });
        return;
    }
    const Box reversed{{}, {sites.count[2], sites.count[1], sites.count[0]}};
    for (int variable = 0; variable < variableCount; ++variable) {
        reversed.forEach([&](const Index& n) { visit(variable, Index{n[2], n[1], n[0]}); });
    }
}

void readBytes(std::istream& stream, char* bytes, std::size_t count)
{
    if (stream.rdbuf()->sgetn(bytes, static_cast<std::streamsize>(count)) !=
        static_cast<std::streamsize>(count)) {
        throw InputError("the file is cut short.");
    }
}

/// The header is a Python dictionary.
std::string readHeader(std::istream& stream)
{
    std::string start(magic.size() + 2, '\0');
    stream.read(start.data(), std::ssize(start));
    const int version = static_cast<unsigned char>(start[magic.size()]);
    if (!start.starts_with(magic) || version < 1 || version > 3) {
        throw InputError("it is not a .npy file of version 1 to 3, as numpy.save writes them.");
    }
    std::array<char, 4> sizeBytes{};
    readBytes(stream, sizeBytes.data(), version == 1 ? 2 : 4);
    std::size_t size = 0;
    for (int i = 3; i >= 0; --i) {
        size = size << 8 | static_cast<unsigned char>(sizeBytes[i]);
    }
    if (size > 1 << 20) {
        throw InputError("its header is damaged.");
    }
    std::string header(size, '\0');
    readBytes(stream, header.data(), size);
    std::ranges::replace(header, '"', '\'');
    std::erase(header, ' ');
    return header;
}

/// What stands between `'name':` with `opening` and the next of `closing`.
std::string entry(const std::string& header, std::string_view name, std::string_view opening,
                  const char* closing)
{
    const std::string label = fmt::format("'{}':{}", name, opening);
    const std::size_t at = header.find(label);
    if (at == std::string::npos) {
        throw InputError("its header doesn't describe an array of plain numbers.");
    }
    const std::size_t first = at + label.size();
    return header.substr(first, header.find_first_of(closing, first) - first);
}

Shape parseShape(std::string text)
{
    std::ranges::replace(text, ',', ' ');
    std::erase(text, 'L');
    std::istringstream numbers(text);
    Shape shape;
    for (std::int64_t extent = 0; shape.size() < 32 && numbers >> extent;) {
        shape.push_back(extent);
    }
    return shape;
}

template <typename Number>
double readNumber(std::istream& stream, bool swapBytes)
{
    std::array<char, sizeof(Number)> bytes{};
    readBytes(stream, bytes.data(), bytes.size());
    if (swapBytes) {
        std::ranges::reverse(bytes);
    }
    return std::bit_cast<Number>(bytes);
}

} // namespace

Shape arrayShape(const Grid& grid, int variableCount)
{
    Shape shape{variableCount};
    const Index sites = grid.allSites().count;
    shape.insert(shape.end(), sites.begin(), sites.begin() + grid.dimension);
    return shape;
}

std::vector<double> arrayValues(const State& state)
{
    std::vector<double> values;
    values.reserve(state.grid().allSites().size() * state.variableCount());
    forEachEntry(state.grid(), state.variableCount(), false,
                 [&](int variable, const Index& site) { values.push_back(state(variable, site)); });
    return values;
}

void writeNpy(std::ostream& stream, const State& state)
{
    std::string header =
        fmt::format("{{'descr': '{}f8', 'fortran_order': False, 'shape': {}, }}", nativeOrder,
                    describe(arrayShape(state.grid(), state.variableCount())));
    // Padded, so that the data start at a multiple of 64 bytes.
    const std::size_t before = magic.size() + 4;
    header.resize((before + header.size() + 64) / 64 * 64 - before, ' ');
    header.back() = '\n';
    stream << magic << '\1' << '\0' << static_cast<char>(header.size() & 0xff)
           << static_cast<char>(header.size() >> 8) << header;

    forEachEntry(state.grid(), state.variableCount(), false, [&](int variable, const Index& site) {
        const auto bytes = std::bit_cast<std::array<char, sizeof(double)>>(state(variable, site));
        stream.write(bytes.data(), bytes.size());
    });
}

State readNpy(std::istream& stream, const Grid& grid, int variableCount)
{
    const std::string header = readHeader(stream);
    const std::string type = entry(header, "descr", "'", "'");
    if (type != "<f8" && type != ">f8" && type != "<f4" && type != ">f4") {
        throw InputError(
            fmt::format("its numbers have the type '{:.20}'. Use float64 or float32.", type));
    }
    const Shape shape = parseShape(entry(header, "shape", "(", ")"));
    if (const Shape expected = arrayShape(grid, variableCount); shape != expected) {
        throw InputError(fmt::format("its shape is {}, but {} cells need {}: the variables, then "
                                     "2N+1 sites along each axis.",
                                     describe(shape), grid.describeCells(), describe(expected)));
    }

    State state(grid, variableCount);
    const bool swapBytes = type[0] != nativeOrder;
    const bool fortranOrder = entry(header, "fortran_order", "", ",}") == "True";
    forEachEntry(grid, variableCount, fortranOrder, [&](int variable, const Index& site) {
        state(variable, site) = type[2] == '8' ? readNumber<double>(stream, swapBytes)
                                               : readNumber<float>(stream, swapBytes);
    });
    return state;
}

} // namespace fluxscope
