# lut_compile(<target> <waveform>
#             [OUTPUT <file>] [FORMAT <format>] [SYMBOL <name>] [PANEL <id or file>]
#             [TEMPERATURE <celsius>] [SET <name=value>...] [STRICT] [ALLOW <rule>...]
#             [OPTIONS <other arguments of lut compile>...] [DEPENDS <file>...])
#
# Runs `lut compile` before <target> is built, and again whenever the waveform changes. The output,
# by default the waveform's name with ".h", goes to a folder on the target's include path.
#
# It needs the program alone and not the library, so it works when cross-compiling. Set
# LUT_EXECUTABLE to choose the program.

include_guard(GLOBAL)

# A sysroot may hold a lut for the target machine, so each candidate has to prove that it runs here.
function(_lut_find_program)
  if(LUT_EXECUTABLE)
    return()
  endif()
  set(here "${CMAKE_CURRENT_FUNCTION_LIST_DIR}")
  file(TO_CMAKE_PATH "$ENV{PATH}" search_path)
  foreach(folder IN ITEMS "${here}/../../../bin" "${here}/../../../../bin" ${search_path})
    get_filename_component(candidate "${folder}/lut" ABSOLUTE)
    execute_process(COMMAND "${candidate}" --version RESULT_VARIABLE failed OUTPUT_QUIET ERROR_QUIET)
    if(failed STREQUAL "0")
      set(LUT_EXECUTABLE "${candidate}" CACHE FILEPATH "The lut program, for this machine" FORCE)
      return()
    endif()
  endforeach()
  message(FATAL_ERROR "lut_compile: found no lut program that runs on this machine. "
                      "Put one on the PATH, or set LUT_EXECUTABLE.")
endfunction()

function(lut_compile target waveform)
  cmake_parse_arguments(PARSE_ARGV 2 arg "STRICT" "OUTPUT;FORMAT;SYMBOL;PANEL;TEMPERATURE"
                        "SET;ALLOW;OPTIONS;DEPENDS")
  if(DEFINED arg_UNPARSED_ARGUMENTS OR DEFINED arg_KEYWORDS_MISSING_VALUES)
    message(FATAL_ERROR "lut_compile: unknown or incomplete arguments: "
                        "${arg_UNPARSED_ARGUMENTS} ${arg_KEYWORDS_MISSING_VALUES}")
  endif()
  _lut_find_program()

  get_filename_component(waveform "${waveform}" ABSOLUTE)
  if(NOT DEFINED arg_OUTPUT)
    get_filename_component(stem "${waveform}" NAME_WLE)
    set(arg_OUTPUT "${stem}.h")
  endif()
  set(folder "${CMAKE_CURRENT_BINARY_DIR}/lut_generated/${target}")
  get_filename_component(output "${arg_OUTPUT}" ABSOLUTE BASE_DIR "${folder}")
  get_filename_component(output_folder "${output}" DIRECTORY)

  set(inputs "${waveform}" ${arg_DEPENDS})
  if(IS_ABSOLUTE "${LUT_EXECUTABLE}")
    list(APPEND inputs "${LUT_EXECUTABLE}")
  endif()
  get_filename_component(panel_file "${arg_PANEL}" ABSOLUTE)
  if(EXISTS "${panel_file}" AND NOT IS_DIRECTORY "${panel_file}")
    list(APPEND inputs "${panel_file}")
  endif()

  set(flags ${arg_OPTIONS})
  foreach(keyword IN ITEMS FORMAT SYMBOL PANEL TEMPERATURE SET ALLOW)
    string(TOLOWER "${keyword}" flag)
    foreach(value IN LISTS arg_${keyword})
      list(APPEND flags "--${flag}=${value}")
    endforeach()
  endforeach()
  if(arg_STRICT)
    list(APPEND flags --strict)
  endif()

  add_custom_command(
    OUTPUT "${output}"
    COMMAND "${CMAKE_COMMAND}" -E make_directory "${output_folder}"
    COMMAND "${LUT_EXECUTABLE}" compile "${waveform}" ${flags} -o "${output}"
    DEPENDS ${inputs}
    WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
    COMMENT "Compiling waveform ${arg_OUTPUT}"
    VERBATIM)

  # A step of its own, because a command's output is known only in the folder that declares it.
  string(SHA1 digest "${output}")
  string(SUBSTRING "${digest}" 0 8 digest)
  add_custom_target(${target}_lut_${digest} DEPENDS "${output}")
  add_dependencies(${target} ${target}_lut_${digest})

  get_target_property(type ${target} TYPE)
  if(type STREQUAL "INTERFACE_LIBRARY")
    target_include_directories(${target} INTERFACE "$<BUILD_INTERFACE:${folder}>")
  elseif(NOT type STREQUAL "UTILITY")
    target_include_directories(${target} PRIVATE "${folder}")
  endif()
endfunction()
