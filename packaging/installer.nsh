; Lists Octopus under "Open with" for data files, and leaves their default program as it is.
!define OCTOPUS_TABLE "Octopus.Table"

!macro eachDataFile ACTION
  !insertmacro ${ACTION} csv
  !insertmacro ${ACTION} tsv
  !insertmacro ${ACTION} json
  !insertmacro ${ACTION} jsonl
  !insertmacro ${ACTION} parquet
!macroend

!macro offerFor EXT
  WriteRegStr SHELL_CONTEXT "Software\Classes\.${EXT}\OpenWithProgids" "${OCTOPUS_TABLE}" ""
!macroend

!macro withdrawFor EXT
  DeleteRegValue SHELL_CONTEXT "Software\Classes\.${EXT}\OpenWithProgids" "${OCTOPUS_TABLE}"
!macroend

!macro customInstall
  WriteRegStr SHELL_CONTEXT "Software\Classes\${OCTOPUS_TABLE}" "" "Table"
  WriteRegStr SHELL_CONTEXT "Software\Classes\${OCTOPUS_TABLE}\DefaultIcon" "" "$appExe,0"
  WriteRegStr SHELL_CONTEXT "Software\Classes\${OCTOPUS_TABLE}\shell\open\command" "" '"$appExe" "%1"'
  !insertmacro eachDataFile offerFor
!macroend

!macro customUnInstall
  !insertmacro eachDataFile withdrawFor
  DeleteRegKey SHELL_CONTEXT "Software\Classes\${OCTOPUS_TABLE}"
!macroend
