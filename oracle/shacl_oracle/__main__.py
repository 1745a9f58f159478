from shacl_oracle.cli import main

main()
