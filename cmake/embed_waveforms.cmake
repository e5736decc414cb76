# Writes OUTPUT, a C file that defines base/embedded.h's table of the XML files under FOLDER.
file(GLOB paths RELATIVE "${FOLDER}" "${FOLDER}/*/*.xml")
list(SORT paths)

set(arrays "")
set(entries "")
foreach(path IN LISTS paths)
  get_filename_component(folder "${path}" DIRECTORY)
  get_filename_component(name "${path}" NAME_WLE)
  string(MAKE_C_IDENTIFIER "file_${path}" array)
  file(READ "${FOLDER}/${path}" bytes HEX)
  string(REGEX REPLACE "(..)" "0x\\1," bytes "${bytes}")
  string(APPEND arrays "static const unsigned char ${array}[] = {${bytes} 0};\n")
  string(APPEND entries "    {\"${folder}\", \"${name}\", ${array}, sizeof ${array} - 1},\n")
endforeach()

file(WRITE "${OUTPUT}" "#include \"base/embedded.h\"\n\n${arrays}\n"
           "const struct embedded_file embedded_files[] = {\n${entries}    {0},\n};\n")
