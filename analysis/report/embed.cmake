# Writes OUTPUT, a source file that defines embedded_files(): all under PAGE, and the files D3 and D3_LICENCE.
set(rows "")
function(embed name path)
    file(READ "${path}" text)
    set(rows "${rows}{\"${name}\", R\"embedded(${text})embedded\"sv},\n" PARENT_SCOPE)
endfunction()

file(GLOB_RECURSE names RELATIVE "${PAGE}" "${PAGE}/*.js" "${PAGE}/*.css" "${PAGE}/*.html")
foreach(name IN LISTS names)
    embed("${name}" "${PAGE}/${name}")
endforeach()
embed(d3 "${D3}")
embed(d3-licence "${D3_LICENCE}")

file(WRITE "${OUTPUT}" "#include \"analysis/report/embedded.hpp\"
using namespace std::literals;
std::span<const headway::report::EmbeddedFile> headway::report::embedded_files() {
static constexpr EmbeddedFile files[]{\n${rows}};
return files;
}
")
